// RequireJS writes on what a factory throws, and takes a falsy value for no error. Such values travel inside an Error.
import type { Failure } from '../runtime/module';

type Carrier = Error & { es6Thrown?: Failure };

export function asError(thrown: unknown): unknown {
  if (Object(thrown) === thrown && Object.isExtensible(thrown)) return thrown;
  const carrier: Carrier = Error('A factory threw.');
  carrier.es6Thrown = { error: thrown };
  return carrier;
}

export function unwrap(error: unknown): unknown {
  const { es6Thrown } = Object(error) as Carrier;
  return es6Thrown ? es6Thrown.error : error;
}
