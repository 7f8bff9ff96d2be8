// Tables whose keys are users' text, in code that must also run on ES5 engines, which have no Map.

export type Dictionary<Value> = Record<string, Value | undefined>;

/** Has no prototype, because ids and export names may be `constructor` or `__proto__`. */
export const dictionary = <Value>(): Dictionary<Value> => Object.create(null);

export const hasOwn = (object: object | undefined, key: string): boolean =>
  !!object && {}.hasOwnProperty.call(object, key);

/** Reads a table that has a prototype, as RequireJS's do. */
export function own<Value>(table: Dictionary<Value> | undefined, key: string): Value | undefined {
  return hasOwn(table, key) ? (table as Dictionary<Value>)[key] : undefined;
}

/** An object as JSON has it, whose values are still to be checked. */
export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  !!value && typeof value === 'object' && !Array.isArray(value);

export const isString = (value: unknown): value is string => typeof value === 'string';
export const isStrings = (value: unknown): value is string[] => Array.isArray(value) && value.every(isString);

export const ignore = (): void => {};

/** A getter that makes its object at the first call, and keeps it. */
export function lazily<Value extends object>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ||= create();
    return value;
  };
}
