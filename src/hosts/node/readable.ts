// Which syntax a text has, by a parser that knows the editions of the standard.
import { parse } from 'acorn';
import type { Edition } from '../../requirejs/profile';

export function parsesAs(edition: Edition | 'latest', script: string): boolean {
  try {
    parse(script, { ecmaVersion: edition });
    return true;
  } catch {
    return false;
  }
}

/** Node may be older than a regular expression that the page will run. */
export const isValidRegExp = (pattern: string, flags: string): boolean => parsesAs('latest', `/${pattern}/${flags}`);
