// The fields `exports` and `imports`: from a subpath and some conditions to a target.
import { hasOwn, isTable, type Table } from '../../common/objects';
import { isRelative } from '../../common/paths';

/** `unmatched` lets the next condition be tried. `refused` (by null) and `invalid` do not. */
export type SubpathMatch = { kind: 'target'; target: string } | { kind: 'unmatched' | 'refused' | 'invalid' };

interface SubpathQuery {
  conditions: string[];
  /** What the `*` of the key stood for. */
  star?: string;
  /** Only `imports` may lead to another package. */
  allowsPackages: boolean;
}

/** `exports` may be written as the target of '.' alone. */
export function exportsTable(exports: unknown): Table {
  return isTable(exports) && Object.keys(exports).some(key => key.startsWith('.')) ? exports : { '.': exports };
}

export function lookUp(table: Table, subpath: string, conditions: string[]): SubpathMatch {
  const allowsPackages = subpath.startsWith('#');
  if (hasOwn(table, subpath) && !subpath.includes('*')) return follow(table[subpath], { conditions, allowsPackages });
  const [best] = Object.keys(table)
    .flatMap(key => matchPattern(key, subpath) ?? [])
    .sort((a, b) => b.prefix.length - a.prefix.length || b.key.length - a.key.length);
  if (!best) return { kind: 'unmatched' };
  const found = follow(table[best.key], { conditions, allowsPackages, star: best.star });
  if (found.kind !== 'target' || best.key.includes('*')) return found;
  // The older form, { "./lib/": "./dist/" }.
  const target = found.target + best.star;
  return found.target.endsWith('/') && !leavesPackage(target) ? { kind: 'target', target } : { kind: 'invalid' };
}

function matchPattern(key: string, subpath: string): { key: string; prefix: string; star: string } | undefined {
  const [prefix = '', suffix = '', ...more] = key.split('*');
  const isPattern = key.includes('*') ? more.length === 0 : key.endsWith('/');
  const fits = subpath.startsWith(prefix) && subpath.endsWith(suffix) && subpath.length >= key.length;
  if (!isPattern || !fits) return undefined;
  return { key, prefix, star: subpath.slice(prefix.length, subpath.length - suffix.length) };
}

const leavesPackage = (target: string): boolean => /[/\\](\.\.?|node_modules)([/\\]|$)/.test(target);

function follow(value: unknown, query: SubpathQuery): SubpathMatch {
  if (typeof value === 'string') return followText(value, query);
  if (Array.isArray(value)) return followFallbacks(value, query);
  if (!isTable(value)) return { kind: value === null ? 'refused' : 'invalid' };
  for (const [condition, inner] of Object.entries(value)) {
    if (condition !== 'default' && !query.conditions.includes(condition)) continue;
    const found = follow(inner, query);
    if (found.kind !== 'unmatched') return found;
  }
  return { kind: 'unmatched' };
}

function followText(text: string, { star, allowsPackages }: SubpathQuery): SubpathMatch {
  const target = star === undefined ? text : text.split('*').join(star);
  const isFile = text.startsWith('./') && !leavesPackage(target);
  const isPackage = allowsPackages && !isRelative(text) && !text.startsWith('/');
  return isFile || isPackage ? { kind: 'target', target } : { kind: 'invalid' };
}

/** An array passes over what is not understood. It does not pass over a file that is absent. */
function followFallbacks(values: unknown[], query: SubpathQuery): SubpathMatch {
  let last: SubpathMatch = { kind: values.length ? 'unmatched' : 'refused' };
  for (const value of values) {
    const found = follow(value, query);
    if (found.kind === 'target' || found.kind === 'refused') return found;
    if (found.kind === 'invalid') last = found;
  }
  return last;
}
