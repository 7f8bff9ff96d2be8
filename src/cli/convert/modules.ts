// Writes one module of the output. Every id in it becomes an id of the output, so that no configuration is needed.
import { basename, dirname, relative } from 'node:path';
import { aliasDefinition } from '../../compile/store';
import { GLOBAL_OBJECT, literal } from '../../compile/text';
import type { CompileOptions, Request } from '../../compile/types';
import { exactId, own, pathsOf } from '../../plugin/ids';
import { storedText } from '../../plugin/node/compile-to-store';
import { filePath, toSlashes } from '../../plugin/node/paths';
import { absolute, isWithin } from '../project/inputs';
import type { Project, Target, Unit } from '../project/project';
import type { Names } from './naming';
import { digest, type Planned } from './output';

export interface Conversion {
  project: Project;
  names: Names;
  root: string;
  out: string;
  /** The runtime's id. */
  pluginId: string;
  /** Stands for the release and the options. */
  stamp: string;
  maps: boolean;
  /** Scripts that must wait for their turn. Any other may be meant for a script tag, and is left alone. */
  deferred: Set<Unit>;
  /** Where a request leads, if to something that is converted. */
  follow(request: Pick<Request, 'specifier'>, importer: Unit): Target;
}

/** What a package's `browser` field puts in place of a module. */
export const EMPTY_ID = 'npm/empty';

export const aliasFile = (id: string, target: string): Planned => {
  const text = aliasDefinition('define', undefined, target) + '\n';
  return { name: id + '.js', recipe: digest(text), content: () => text };
};

export const shimOf = ({ config }: Project, { place }: Unit): { deps?: string[]; exports?: string; init?: unknown } | undefined => own(config.shim, place.id);

function outputSpecifier({ project, names, root, pluginId, follow }: Conversion, request: Pick<Request, 'specifier' | 'lazy'>, unit: Unit): string {
  const { specifier } = request;
  const target = follow(request, unit);
  const [, prefix, resource] = /^(.+?)!(.*)/.exec(target.id) ?? [];
  if (prefix) {
    const plugin = follow({ specifier: prefix }, unit).unit;
    const path = resource!.startsWith('.') ? undefined : filePath(pathsOf(resource!, project.config)[0]!, project.config);
    const moved = path && /\.\w+$/.test(path) && isWithin(root, path) ? toSlashes(relative(root, path)) : resource;
    return `${plugin ? names.idOf(plugin) : prefix}!${moved}`;
  }
  const id = target.unit ? names.idOf(target.unit) : target.empty ? EMPTY_ID : target.id;
  if (unit.facts!.kind === 'esm' || request.lazy === 'import') return target.unit ? exactId(id) : id;
  // Only through the runtime can such an id be fetched.
  if (specifier.includes('!') || /[#%]/.test(id)) return `${pluginId}!${id}`;
  // An AMD file changes only where it must.
  const asWritten = specifier.startsWith('.') ? toSlashes(relative('/', absolute('/', dirname(names.idOf(unit)), specifier))) : specifier;
  return asWritten === id || (!target.unit && !target.empty) ? specifier : id;
}

export function moduleFiles(conversion: Conversion, unit: Unit): Planned[] {
  const { project, names, out, pluginId, stamp, maps } = conversion;
  const { kind, requests } = unit.facts!;
  const id = names.idOf(unit);
  const specifiers = requests.map(request => outputSpecifier(conversion, request, unit));

  const extra: Partial<CompileOptions> = {};
  if (kind !== 'esm') {
    const renames = requests.flatMap(({ specifier }, index) => (specifiers[index] === specifier ? [] : [[specifier, specifiers[index]!]]));
    if (renames.length) extra.renames = Object.fromEntries(renames);
    if (requests.some(({ lazy }) => lazy === 'import')) extra.pluginId = pluginId;
    const shim = kind === 'script' && shimOf(project, unit);
    if (shim || conversion.deferred.has(unit)) extra.store = 'file';
    if (shim) {
      const values = [shim.init && `(${String(shim.init).replace(/^init\b/, 'function')}).apply(${GLOBAL_OBJECT},arguments)`, shim.exports && GLOBAL_OBJECT + shim.exports.split('.').map(key => `[${literal(key)}]`).join('')];
      extra.shim = { dependencies: literal((shim.deps ?? []).map(specifier => outputSpecifier(conversion, { specifier }, unit))), value: values.filter(Boolean).join('||') };
    }
  }

  const name = id + '.js';
  const recipe = digest(JSON.stringify([stamp, unit.textHash, id, specifiers, extra, maps && relative(out, unit.path)]));
  let result: ReturnType<typeof storedText> | undefined;
  const stored = (): NonNullable<typeof result> => {
    const { options, compile } = project.settings;
    const compiled = (!Object.keys(extra).length && unit.compiled) || project.compile(unit, extra);
    return (result ??= storedText({ id, name: unit.place.type ? id : name }, compiled, { pluginId, specifiers, define: 'define', named: false, strict: compile.strict, minified: options.minified }));
  };
  const hasMap = maps && !unit.place.type && (kind === 'esm' || unit.facts!.commonJs || Object.keys(extra).length > 0 || !/\.m?js$/.test(unit.path));
  const comment = hasMap ? ['\n//# source', `MappingURL=${encodeURIComponent(basename(name)).replace(/'/g, '%27')}.map\n`].join('') : '';
  const mapText = (): string => {
    const map = stored().map!;
    const sources = map.sources.map(source => source && (/^\w\w+:/.test(source) ? source : toSlashes(relative(dirname(absolute(out, name)), source))));
    return JSON.stringify({ ...map, file: basename(name), sources });
  };
  return [{ name, recipe, content: () => stored().code + comment }, ...(hasMap ? [{ name: name + '.map', recipe, content: mapText }] : [])];
}
