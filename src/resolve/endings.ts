// Every guess at what a path leaves out, in the order to try. In a page each wrong one is a 404, so rare ones come late.
import { own } from '../common/objects';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { isData } from '../syntax/languages';
import { asWritten, type Ending, plus } from './candidates';

/** Puts other extensions in the place of the one that is written. */
const replacing =
  (table: Record<string, string[]>): Ending =>
  path => {
    const written = SCRIPT_EXTENSION.exec(path)?.[0] ?? '';
    return (own(table, written) ?? []).map(extension => path.slice(0, -written.length) + extension);
  };

/** For `x`, and also in the place of the extension of `x.js` or `x.jsx`. */
const evenForJs = (...endings: string[]): Ending[] => [...endings, replacing({ '.js': endings, '.jsx': endings })];

/** TypeScript's sources name each other by what they will be compiled to. */
const source = replacing({ '.js': ['.ts', '.tsx'], '.jsx': ['.ts', '.tsx'], '.mjs': ['.mts'] });
const otherJavaScript = replacing({ '.js': ['.jsx'], '.jsx': ['.js'] });
const declaration = replacing({ '.js': ['.d.ts'], '.jsx': ['.d.ts'], '.mjs': ['.d.mts'] });

export const hasExtension = (path: string): boolean => SCRIPT_EXTENSION.test(path) || isData(path);

const ifComplete: Ending = path => (hasExtension(path) ? [path] : []);

/** The slash stands for whatever file the folder's package.json names. */
const asFolder = plus('/');

const TYPESCRIPT = ['.ts', '.tsx', source];
const JAVASCRIPT = ['.js', '.jsx', otherJavaScript];
const TYPESCRIPT_INDEX = ['/index.ts', '/index.tsx'];

/**
 * When in the list of resolvers a guess is made.
 * `first`: before the file as written. `next`: right after it. `later`: once the rest of the graph is read.
 * `last`: when all else has failed, so that it costs no package a 404.
 */
export type Stage = 'first' | 'next' | 'later' | 'last';

type EndingsByStage = Partial<Record<Stage, Ending[]>>;

export type ImporterKind = 'typescript' | 'javascript' | 'commonjs' | 'jsx';
export type SpecifierKind = 'relative' | 'bare' | 'url';

/** A bare name is often a package, which is spared the less likely guesses. */
const BARE_IN_TYPESCRIPT: EndingsByStage = { next: [...TYPESCRIPT, ...JAVASCRIPT, ...evenForJs(...TYPESCRIPT_INDEX)] };

/** JavaScript and AMD may name a file that has since been renamed. */
const BARE_IN_JAVASCRIPT: EndingsByStage = { later: TYPESCRIPT, last: ['.jsx'] };

/** For the application's own imports, by importer and by specifier. */
export const GUESSES: Record<ImporterKind, Record<SpecifierKind, EndingsByStage>> = {
  typescript: {
    relative: {
      first: TYPESCRIPT,
      next: [
        ...JAVASCRIPT,
        ...evenForJs(...TYPESCRIPT_INDEX, '/index.js', '/index.jsx', '.d.ts', '/index.d.ts'),
        declaration,
      ],
    },
    bare: BARE_IN_TYPESCRIPT,
    url: BARE_IN_TYPESCRIPT,
  },
  javascript: {
    relative: { later: [...TYPESCRIPT, '/index.js', ...TYPESCRIPT_INDEX], last: ['.jsx'] },
    bare: BARE_IN_JAVASCRIPT,
    url: { last: ['.jsx'] },
  },
  commonjs: {
    relative: { later: ['.json', '/index.js', '.cjs', ...TYPESCRIPT, '/index.ts'], last: ['.jsx'] },
    bare: BARE_IN_JAVASCRIPT,
    url: { last: ['.jsx'] },
  },
  // In addition to the row for its format.
  jsx: { relative: { next: ['.jsx'] }, bare: { next: ['.jsx'] }, url: { next: ['.jsx'] } },
};

/** For a target of tsconfig.json's `paths`. */
export const IN_TSCONFIG = {
  next: [...TYPESCRIPT, ifComplete, '.js', '.jsx', ...TYPESCRIPT_INDEX, '/index.js', '.d.ts'],
  last: [otherJavaScript, declaration, '/index.jsx', asFolder, '/index.d.ts'],
  data: [asWritten],
};

const COMMON_IN_PACKAGES = ['.js', '.json'];
const RARE_IN_PACKAGES = ['.jsx', '.tsx', '.ts', '.css', '.mjs', '.cjs'];
export const PACKAGE_EXTENSIONS = [...COMMON_IN_PACKAGES, ...RARE_IN_PACKAGES];

/** For a path in a package, or in a package.json. */
export const IN_PACKAGES = {
  withoutExtension: [...COMMON_IN_PACKAGES, asFolder, ...RARE_IN_PACKAGES, asWritten],
  withExtension: [asWritten, ...COMMON_IN_PACKAGES.map(plus), asFolder, source],
  /** Before those, where the importer is TypeScript. */
  fromTypeScript: TYPESCRIPT,
  /** For a folder's `index`. */
  index: PACKAGE_EXTENSIONS,
  /** For a target of `exports` or `imports`. */
  target: [asWritten, source],
  /** The same, where TypeScript asks its own package.json. */
  ownTarget: [source, asWritten, otherJavaScript, declaration],
  /** The same, once moved from tsconfig.json's `outDir` to its `rootDir`. */
  targetInRootDir: [source],
};
