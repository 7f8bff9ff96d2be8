// Parts of the calls to RequireJS that the plugin writes.
import { literal } from '../../common/text';

/** What stands before `define` and `requirejs` under r.js's `namespace`. */
export const namespacePrefix = (namespace: string | undefined): string => (namespace ? `${namespace}.` : '');

/** The first argument of a `define`, with its comma. An anonymous one has none. */
export const nameArgument = (id: string | undefined): string => (id === undefined ? '' : `${literal(id)},`);
