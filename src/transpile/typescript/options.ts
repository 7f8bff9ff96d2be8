/** The settings of tsconfig.json that change what a program means, with TypeScript 6's defaults applied. Plain data. */
export interface CompilerOptions {
  /** The edition's year: 2009 for ES5, and 9999 for ESNext. */
  target: number;
  /** In lower case, such as `amd` or `es2022`. */
  module: string;
  esModuleInterop: boolean;
  resolveJsonModule: boolean;
  useDefineForClassFields: boolean;
  experimentalDecorators: boolean;
  emitDecoratorMetadata: boolean;
  /** Decides the metadata of a type such as `string | null`. */
  strictNullChecks: boolean;
  /** Scripts, too, run in strict mode. */
  alwaysStrict: boolean;
  /** `force` makes every file a module. */
  moduleDetection: 'auto' | 'legacy' | 'force';
  verbatimModuleSyntax: boolean;
  preserveValueImports: boolean;
  importsNotUsedAsValues: 'remove' | 'preserve' | 'error';
  /** It is set, so a `/// <reference path>` puts that file first. */
  outFile?: true;
  jsx?: 'preserve' | 'react' | 'react-native' | 'react-jsx' | 'react-jsxdev';
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  jsxImportSource?: string;
}
