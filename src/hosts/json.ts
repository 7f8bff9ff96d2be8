import { loaderError, messageOf } from '../runtime/errors';

/** A string is matched too, so that nothing inside it is taken for one of the others. */
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g;

/** Keeps a string, and puts spaces for the rest, so that an error's position is that in the file. */
const blank = (match: string, string?: string): string => string ?? match.replace(/./g, ' ');

/** Reads JSON as tsconfig.json has it, with comments and trailing commas. A JSON5 parser would cost each page 9 KB. */
export function parseJsonWithComments(text: string, url: string): unknown {
  try {
    return JSON.parse(text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank).trimEnd() || '{}');
  } catch (error) {
    throw loaderError('ES6_OPTIONS', `${url}: Invalid JSON: ${messageOf(error)}`, { url }, error);
  }
}
