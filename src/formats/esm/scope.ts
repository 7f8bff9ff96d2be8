// As much of a module's scopes as it takes to say whether a name means the top-level binding.

export interface Scope {
  /** Absent at the top level. */
  parent: Scope | undefined;
  /** The watched names that this scope declares anew. */
  shadows: string[] | undefined;
  /** Where `var` lands: this scope or one around it. Absent outside any function. */
  varScope: Scope | undefined;
  /** Inside something that has its own `this` and `arguments`. */
  hasThis: boolean;
}

// Every scope has every field, so that the engine sees one shape.
export const topScope = (): Scope => ({ parent: undefined, shadows: undefined, varScope: undefined, hasThis: false });

export const blockIn = (parent: Scope): Scope => ({
  parent,
  shadows: undefined,
  varScope: parent.varScope,
  hasThis: parent.hasThis,
});

export function functionIn(parent: Scope, hasThis: boolean): Scope {
  const scope: Scope = { parent, shadows: undefined, varScope: undefined, hasThis };
  scope.varScope = scope;
  return scope;
}

/** Undefined for a name of the top level, and for one that is not declared. */
export function declaringScope(name: string, innermost: Scope): Scope | undefined {
  for (let scope = innermost; scope.parent; scope = scope.parent) if (scope.shadows?.includes(name)) return scope;
  return undefined;
}
