// JSON modules: a default export and nothing else.
import { literal } from '../../common/text';
import type { ModuleShape } from '../../runtime/record';
import { parseJson } from '../../syntax/json';
import { linkingFor } from '../linking';
import type { Source } from '../../syntax/types';
import type { Analysis, Format, Parsed, ParseOptions } from '../types';

export function parseJsonModule(source: Source, options: ParseOptions): Parsed {
  parseJson(source, 'ES6_SYNTAX');
  return { format: linkingFor(options).jsonFormat, source, options };
}

const onlyDefault = ({ format }: Parsed, marks: ModuleShape): Analysis => ({
  format,
  requests: [],
  shape: { exports: [['default', 0]], ...marks },
});

/** `statements` set the variable `v`. */
export const bodyThatRuns = (statements: string): string =>
  `function($){var v;$.bind([function(){return v}]);$.step(function(){${statements}})}`;

export const json: Format = {
  analyse: file => onlyDefault(file, { data: 1 }),
  emit: ({ source }) => ({ code: bodyThatRuns(`v=JSON.parse(${literal(source.text)})`) }),
};

/** AMD gets the value itself, as from `export =`. */
export const jsonAsAmd: Format = {
  analyse: file => onlyDefault(file, { assigned: 1 }),
  emit: ({ source }) => ({ code: `function(require,exports,module){return JSON.parse(${literal(source.text)})}` }),
};
