/** What tells the graph which names exist only in declaration files. Plain data. */
export interface AmbientFacts {
  /** Of a `.d.ts` file: those of its `typeExports` that describe a value of the JavaScript beside it. */
  declaredValues?: string[];
  /** Of a `.d.ts` file: the dotted names of its global const enums. */
  globalConstEnums?: string[];
  /** Of other files: the `.d.ts` files in `/// <reference path>`. */
  references?: string[];
  /** Of other files: the import in `export default name`, which may turn out to be a type. */
  defaultImport?: { specifier: string; name: string };
  /** Of other files: each global whose members are read and that may be an enum, at its first use. */
  globalReads?: { name: string; line: number; column: number }[];
}
