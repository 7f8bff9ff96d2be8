import { isLoaderError, type LoaderError } from '../runtime/errors';
import { type AmdFacts, scanAmd } from './amd/scan';
import { type Parsed, parseAs } from './syntax/parse';
import type { CompileOptions, Kind, Source } from './types';

export type Classified = Parsed & ({ kind: 'esm' } | { kind: 'amd' | 'script'; facts: AmdFacts });

/** Only decides which parse is tried first. */
const LOOKS_LIKE_A_MODULE = /(?:^|[;}])[ \t]*(?:import[\s{*"']|export[\s{*])/m;

const isModuleDeclaration = ({ type }: { type: string }): boolean => /^(Import|Export)/.test(type);

/** Says whether a text is an ES module, AMD or a plain script, by what it parses as and not by how it looks. */
export function classify(
  source: Source,
  { strict, checkRegExps }: Pick<CompileOptions, 'strict' | 'checkRegExps'>,
  known?: Kind,
): Classified {
  const errors: LoaderError[] = [];
  const attempt = (goal: 'module' | 'script'): Parsed | undefined => {
    try {
      return parseAs(goal, source, checkRegExps);
    } catch (error) {
      if (!isLoaderError(error)) throw error;
      errors.push(error);
      return undefined;
    }
  };
  const asModule = (): Classified => ({ ...parseAs('module', source, checkRegExps), kind: 'esm' });
  if (known === 'esm') return asModule();

  const triedModule = LOOKS_LIKE_A_MODULE.test(source.text);
  let module = triedModule ? attempt('module') : undefined;
  if (module?.program.body.some(isModuleDeclaration)) return { ...module, kind: 'esm' };

  const script = attempt('script');
  if (script) {
    const facts = scanAmd(script.program);
    if (facts.defines.length || facts.usesRequireJs) return { ...script, kind: 'amd', facts };
    const mustBeModule = strict || /\.m[jt]s$/.test(source.name);
    // `await (x)` is also a call, as far as a script's parser can tell.
    const needsModule = facts.dynamicImports.length || facts.mentionsAwait;
    if (mustBeModule) return asModule();
    if (needsModule && (module ??= attempt('module'))) return { ...module, kind: 'esm' };
    return { ...script, kind: 'script', facts };
  }
  // Top-level await and `import.meta` make a module too.
  if (!triedModule) module = attempt('module');
  if (module) return { ...module, kind: 'esm' };

  // The parse that got further was the right one.
  throw errors.sort(({ details: a }, { details: b }) => b.line! - a.line! || b.column! - a.column!)[0];
}
