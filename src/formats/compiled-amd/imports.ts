// Imports, in a factory. Each is a property of what RequireJS passed, read anew at each use.
import { AMD_VALUE, type ImportedName, NAMESPACE } from '../../runtime/record';
import { isWritten, type NameUse } from '../esm/findings';
import { replaceReference } from '../esm/lower-expressions';
import { spanOf } from '../../syntax/ast';
import { dependency, type Factory, property } from './factory';

export class Imports {
  /** The variables that hold a wrapped dependency, each with its value. */
  private readonly wrappers = new Map<string, string>();

  constructor(private readonly factory: Factory) {}

  /** The object that has `name` as a property. */
  holderOf(from: number, name: string): string {
    const { compiler, wrapsImports } = this.factory;
    if (name !== 'default') return dependency(this.factory, from);
    if (compiler === 'babel') return this.wrapped(from, 'defaultOrWhole');
    return wrapsImports ? this.wrapped(from, 'wrapDefault') : dependency(this.factory, from);
  }

  valueOf(from: number, name: ImportedName): string {
    if (name === NAMESPACE && this.factory.wrapsImports) return this.wrapped(from, 'namespace');
    if (name === NAMESPACE || name === AMD_VALUE) return dependency(this.factory, from);
    return property(this.holderOf(from, name), name);
  }

  /** Rewrites each use of an import, and returns the declarations of those that are variables instead. */
  rewrite(): string {
    const { compiler, module } = this.factory;
    const { imports } = module.declarations;
    const { references, evals } = module.found;
    // requirejs-babel7 makes every import a variable, which code can assign to and `eval` can see.
    const assigned = compiler === 'babel' ? references.filter(isWritten).map(({ node }) => node.name) : [];
    const evalSeesAll = compiler === 'babel' && evals.length > 0;

    let variables = '';
    const properties = new Map<string, string>();
    for (const [local, [from, name]] of imports) {
      const value = this.valueOf(from, name);
      const isVariable = typeof name !== 'string' || assigned.includes(local);
      if (isVariable || evalSeesAll) variables += `var ${local}=${value};`;
      if (!isVariable) properties.set(local, value);
    }
    for (const reference of references) {
      const value = properties.get(reference.node.name);
      if (value) replaceWithProperty(reference, value, this.factory);
    }
    return variables;
  }

  /** Call it last: the other methods add to it. */
  declareWrappers(): string {
    return [...this.wrappers].map(([variable, value]) => `var ${variable}=${value};`).join('');
  }

  private wrapped(from: number, helper: 'wrapDefault' | 'defaultOrWhole' | 'namespace'): string {
    const parameter = dependency(this.factory, from);
    const variable = parameter + (helper === 'namespace' ? 'n' : 'd');
    this.wrappers.set(variable, `${this.factory.helpers.use(helper)}(${parameter})`);
    return variable;
  }
}

/** x  →  m.x        x()  →  (0,m.x)(), which leaves `this` undefined */
export function replaceWithProperty(reference: NameUse, value: string, { module, edits }: Factory): void {
  if (reference.use !== 'call') return replaceReference(reference, value, edits);
  // A parenthesis at the start of a statement would continue the line before it.
  const guard = module.found.statementStarts.has(spanOf(reference.node).start) ? '0,' : '';
  replaceReference(reference, `${guard}(0,${value})`, edits);
}
