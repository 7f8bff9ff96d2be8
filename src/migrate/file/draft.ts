// A rewrite under way: what its steps share.
import type { Node, Variable } from './code';
import type { AmdDefinition } from './definition';
import { Editor, Style } from './editor';

/** What is done with a dependency's value. */
export interface Usage {
  isCalled: boolean;
  /** The members that are used by name. */
  members: string[];
  /** The first use that is more than reading a member. */
  wholeUse?: Node;
}

export interface ImportForm {
  specifier: string;
  /** How to import it, to get what the factory got. */
  form: 'default' | 'namespace';
}

/** What a rewrite must know of the files around. */
export interface Linker {
  interop: 'lenient' | 'strict' | 'babel' | 'typescript';
  /** Scripts that must have run first, though the file does not list them. */
  unlisted: string[];
  /** Throws an obstacle if no import gives the same. `usage` is absent where the value is not taken. */
  link(specifier: string, literal: Node, usage?: Usage): ImportForm;
  /** The specifier for an `import()` whose default is what `require([…])` gives, if there is one. */
  linkLazily(specifier: string, isGlobal: boolean): string | undefined;
  /** Some caller may look at the module's value. */
  isValueTaken(): boolean;
}

/** A parameter that no import can stand for. `value` is the import that it starts with. */
interface Parameter {
  text: string;
  value?: string;
  variables: Variable[];
}

export interface Draft {
  definition: AmdDefinition;
  editor: Editor;
  style: Style;
  /** The calls of `require` that are gone. */
  replacedCalls: Set<Node>;
  parameters: Parameter[];
  /** Comments whose code is gone, and that belong to no import. */
  comments: string[];
}

export function startDraft(definition: AmdDefinition): Draft {
  const { code, statement, body } = definition;
  const style = new Style(code, [statement, ...body]);
  return { definition, editor: new Editor(code), style, replacedCalls: new Set(), parameters: [], comments: [] };
}
