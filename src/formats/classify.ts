// Says whether a text is an ES module, AMD, CommonJS or a plain script, by what it parses as and not by how it looks.
import { isLoaderError, type LoaderError } from '../runtime/errors';
import { type AmdFacts, scanAmd } from './amd/scan';
import { isModuleDeclaration } from './syntax/ast';
import { type Goal, offsetOf, parseAs, type RegExpCheck, type Tree } from './syntax/parse';
import type { Source } from './types';

export type Classified =
  | { format: 'esm'; tree: Tree }
  | { format: 'commonjs'; tree: Tree }
  | { format: 'amd' | 'script'; tree: Tree; facts: AmdFacts };

export interface ClassifyOptions extends RegExpCheck {
  /** A file that is not AMD is a module, even with no `import` or `export`. */
  strict?: boolean;
  /** The file may be CommonJS. */
  inPackage?: boolean;
}

/** Only decides which parse is tried first. */
const LOOKS_LIKE_A_MODULE = /(?:^|[;}])[ \t]*(?:import[\s{*"']|export[\s{*])/m;
const LOOKS_FOR_COMMONJS = /\btypeof\s*\(?\s*(exports|module)\b/;
const USES_COMMONJS = /\b(require\(|exports\b)/;

/** `known` is what the text was before Babel changed it. */
export function classify(source: Source, options: ClassifyOptions, known?: Classified['format']): Classified {
  if (known === 'esm') return { format: known, tree: parseAs('module', source, options) };
  if (known === 'commonjs') return { format: known, tree: parseAs('commonjs', source, options) };

  const attempts = new Attempts(source, options);
  const likelyModule = LOOKS_LIKE_A_MODULE.test(source.text) ? attempts.parse('module') : undefined;
  if (likelyModule?.program.body.some(isModuleDeclaration)) return { format: 'esm', tree: likelyModule };

  const script = attempts.parse(options.inPackage ? 'commonjs' : 'script');
  if (script) return classifyScript(script, source, options, attempts);

  // Top-level await and `import.meta` make a module too.
  const module = attempts.parse('module');
  if (module) return { format: 'esm', tree: module };
  throw attempts.likeliestError();
}

function classifyScript(tree: Tree, source: Source, options: ClassifyOptions, attempts: Attempts): Classified {
  const { inPackage } = options;
  const facts = scanAmd(tree.program);
  if (facts.defines.length || facts.usesRequireJs) {
    // The `define` of a package's UMD may name what only its authors' pages have.
    const isUmd = inPackage && LOOKS_FOR_COMMONJS.test(source.text);
    return isUmd ? { format: 'commonjs', tree } : { format: 'amd', tree, facts };
  }
  if (inPackage && USES_COMMONJS.test(source.text)) return { format: 'commonjs', tree };
  if (options.strict || /\.m[jt]s$/.test(source.name)) return { format: 'esm', tree: attempts.expect('module') };

  // `await (x)` is also a call, as far as a script's parser can tell.
  const prefersModule = facts.dynamicImports.length > 0 || facts.mentionsAwait;
  const module = prefersModule ? attempts.parse('module') : undefined;
  if (module) return { format: 'esm', tree: module };
  return inPackage ? { format: 'commonjs', tree } : { format: 'script', tree, facts };
}

/** Parses a text at most once for each goal. */
class Attempts {
  private readonly trees = new Map<Goal, Tree>();
  private readonly errors = new Map<Goal, LoaderError>();

  constructor(
    private readonly source: Source,
    private readonly options: RegExpCheck,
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
