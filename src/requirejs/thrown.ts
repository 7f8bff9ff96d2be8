// RequireJS writes on what a factory throws, and takes a falsy value for no error. Such values travel inside an Error.
import type { Failure } from '../runtime/module';

export function asError(thrown: unknown): unknown {
  if (Object.isExtensible(thrown)) return thrown;
  return Object.assign(new Error('A factory threw.'), { es6Thrown: { error: thrown } });
}

export function unwrap(error: unknown): unknown {
  const { es6Thrown } = Object(error) as { es6Thrown?: Failure };
  return es6Thrown ? es6Thrown.error : error;
}
