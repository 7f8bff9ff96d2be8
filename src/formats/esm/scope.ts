// As much of a module's scopes as it takes to say whether a name means the top-level binding.

export interface LexicalScope {
  /** Absent at the top level. */
  parent: LexicalScope | undefined;
  /** The watched names that this scope declares anew. */
  shadows: string[] | undefined;
  /** Where `var` lands: this scope or one around it. Absent outside any function. */
  varScope: LexicalScope | undefined;
  /** Inside something that has its own `this` and `arguments`. */
  hasThis: boolean;
}

// Every scope has every field, so that the engine sees one shape.
export const topScope = (): LexicalScope => ({
  parent: undefined,
  shadows: undefined,
  varScope: undefined,
  hasThis: false,
});

export const blockIn = (parent: LexicalScope): LexicalScope => ({
  parent,
  shadows: undefined,
  varScope: parent.varScope,
  hasThis: parent.hasThis,
});

export function functionIn(parent: LexicalScope, hasThis: boolean): LexicalScope {
  const scope: LexicalScope = { parent, shadows: undefined, varScope: undefined, hasThis };
  scope.varScope = scope;
  return scope;
}

/** Undefined for a name of the top level, and for one that is not declared. */
export function declaringScope(name: string, innermost: LexicalScope): LexicalScope | undefined {
  for (let scope = innermost; scope.parent; scope = scope.parent) if (scope.shadows?.includes(name)) return scope;
  return undefined;
}
