// Says whether a text is an ES module, AMD, CommonJS or a plain script, by what it parses as and not by how it looks.
import { isLoaderError, type LoaderError } from '../runtime/errors';
import { type AmdFacts, scanAmd, withoutOwnName } from './amd/scan';
import { MENTIONS_COMMONJS, needsExports, needsRequire, TESTS_FOR_COMMONJS } from './commonjs/detect';
import { type CommonJsFacts, scanCommonJs } from './commonjs/scan';
import { looksLikeModule } from './kinds';
import { isModuleDeclaration } from '../syntax/ast';
import { type Goal, offsetOf, parseAs, type ParserOptions, type Tree } from '../syntax/parse';
import type { Source } from '../syntax/types';

export type Classified =
  | { format: 'esm'; tree: Tree }
  | { format: 'commonjs'; tree: Tree; facts: CommonJsFacts }
  | { format: 'amd' | 'script'; tree: Tree; facts: AmdFacts };

export interface ClassifyOptions extends ParserOptions {
  /** A file that is not AMD is a module, even with no `import` or `export`. */
  strict?: boolean;
  /** `my.define([…], …)` is AMD too. */
  anyNamespace?: boolean;
  /** UMD, and a file that says nothing of its format, count as CommonJS. */
  inPackage?: boolean;
  /** A script tag loads the file, which therefore is not CommonJS. */
  forScriptTag?: boolean;
}

const asCommonJs = (tree: Tree): Classified => ({ format: 'commonjs', tree, facts: scanCommonJs(tree.program) });

/** `known` is what the text was before Babel changed it. */
export function classify(source: Source, options: ClassifyOptions, known?: Classified['format']): Classified {
  if (known === 'esm') return { format: known, tree: parseAs('module', source, options) };
  if (known === 'commonjs') return asCommonJs(parseAs('commonjs', source, options));

  const attempts = new Attempts(source, options);
  const likelyModule = looksLikeModule(source.text) ? attempts.parse('module') : undefined;
  if (likelyModule?.program.body.some(isModuleDeclaration)) return { format: 'esm', tree: likelyModule };

  const script = attempts.parse(options.inPackage || source.name.endsWith('.cjs') ? 'commonjs' : 'script');
  if (script && options.inPackage) return classifyInPackage(script, source, options, attempts);
  if (script) return classifyInApplication(script, source, options, attempts);

  // Top-level await and `import.meta` make a module too.
  const module = attempts.parse('module');
  if (module) return { format: 'esm', tree: module };
  // Only CommonJS may `return` at its top level.
  const returning = MENTIONS_COMMONJS.test(source.text) ? attempts.parse('commonjs') : undefined;
  const commonJs = returning && ifOnlyCommonJs(returning, source, options);
  if (commonJs) return commonJs;
  throw attempts.likeliestError();
}

const isAmd = ({ defines, usesRequireJs }: AmdFacts): boolean => defines.length > 0 || usesRequireJs;

/** For a file that has no `import` or `export`, and is neither AMD nor CommonJS. */
function ifModule(facts: AmdFacts, source: Source, options: ClassifyOptions, attempts: Attempts): Tree | undefined {
  if (options.strict || /\.m[jt]s$/.test(source.name)) return attempts.expect('module');
  // `await (x)` is also a call, as far as a script's parser can tell.
  return facts.dynamicImports.length > 0 || facts.mayAwait ? attempts.parse('module') : undefined;
}

function classifyInPackage(tree: Tree, source: Source, options: ClassifyOptions, attempts: Attempts): Classified {
  // UMD too, since its `define` may name what only its authors' pages have.
  const commonJs: Classified = { format: 'commonjs', tree, facts: scanCommonJs(tree.program) };
  if (commonJs.facts.exportUses.length) return commonJs;
  const facts = scanAmd(tree.program);
  if (isAmd(facts))
    return TESTS_FOR_COMMONJS.test(source.text) ? commonJs : { format: 'amd', tree, facts: withoutOwnName(facts) };
  if (commonJs.facts.requires.length || source.name.endsWith('.cjs')) return commonJs;
  const module = ifModule(facts, source, options, attempts);
  return module ? { format: 'esm', tree: module } : commonJs;
}

function classifyInApplication(tree: Tree, source: Source, options: ClassifyOptions, attempts: Attempts): Classified {
  const facts = scanAmd(tree.program, options);
  if (isAmd(facts)) return { format: 'amd', tree, facts };
  if (source.name.endsWith('.cjs')) return asCommonJs(tree);
  const commonJs = MENTIONS_COMMONJS.test(source.text) ? ifOnlyCommonJs(tree, source, options) : undefined;
  if (commonJs) return commonJs;
  const module = ifModule(facts, source, options, attempts);
  return module ? { format: 'esm', tree: module } : { format: 'script', tree, facts };
}

/** For a file of the application that would not run as anything else. */
function ifOnlyCommonJs(tree: Tree, { name, text }: Source, options: ClassifyOptions): Classified | undefined {
  if (options.forScriptTag || /\.m[jt]s$/.test(name)) return undefined;
  const facts = scanCommonJs(tree.program);
  const isCommonJs = needsExports(facts, tree.program, text) || (!options.strict && needsRequire(facts));
  return isCommonJs ? { format: 'commonjs', tree, facts } : undefined;
}

/** Parses a text at most once for each goal. */
class Attempts {
  private readonly trees = new Map<Goal, Tree>();
  private readonly errors = new Map<Goal, LoaderError>();

  constructor(
    private readonly source: Source,
    private readonly options: ParserOptions,
  ) {}

  parse(goal: Goal): Tree | undefined {
    if (this.trees.has(goal) || this.errors.has(goal)) return this.trees.get(goal);
    try {
      this.trees.set(goal, parseAs(goal, this.source, this.options));
    } catch (error) {
      if (!isLoaderError(error)) throw error;
      this.errors.set(goal, error);
    }
    return this.trees.get(goal);
  }

  expect(goal: Goal): Tree {
    const tree = this.parse(goal);
    if (!tree) throw this.errors.get(goal);
    return tree;
  }

  /** For a text that is neither a module nor a script. */
  likeliestError(): LoaderError | undefined {
    const asModule = this.errors.get('module');
    const errors = [...this.errors.values()];
    // A script stops at `import` or `export`, wherever the module's fault is.
    const isAtModuleSyntax = (error: LoaderError): boolean =>
      /^(im|ex)port\b/.test(this.source.text.slice(offsetOf(error)));
    if (errors.some(error => error !== asModule && isAtModuleSyntax(error))) return asModule;
    // Otherwise the parse that got further was the right one.
    return errors.sort((a, b) => offsetOf(b) - offsetOf(a))[0];
  }
}
