// JSON and CSS modules: a default export and nothing else.
import { literal, locator } from '../../common/text';
import { messageOf } from '../../runtime/errors';
import type { ModuleShape } from '../../runtime/record';
import { faultAt } from '../../syntax/faults';
import { linkingFor } from '../linking';
import { parseStyle } from '../style/format';
import type { Source } from '../../syntax/types';
import type { Analysis, Format, Parsed, ParseOptions } from '../types';

export function parseData(source: Source, options: ParseOptions): Parsed {
  if (source.type === 'css') return { format: 'css', source, options };
  if (source.type !== 'json') return parseStyle(source, options);
  checkJson(source);
  return { format: linkingFor(options).jsonFormat, source, options };
}

const onlyDefault = ({ format }: Parsed, marks?: ModuleShape): Analysis => ({
  format,
  requests: [],
  shape: { exports: [['default', 0]], ...marks },
});

/** `statements` set the variable `v`. */
const bodyThatRuns = (statements: string): string =>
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

export const css: Format = {
  analyse: onlyDefault,
  emit: ({ source }) => ({
    code: bodyThatRuns(`v=new CSSStyleSheet({baseURL:$.meta().url});v.replaceSync(${literal(source.text)})`),
    features: ['meta'],
  }),
};

function checkJson(source: Source): void {
  try {
    JSON.parse(source.text);
  } catch (error) {
    const offset = /position (\d+)/.exec(messageOf(error))?.[1];
    throw faultAt(
      'ES6_SYNTAX',
      source,
      offset ? locator(source.text)(Number(offset)) : undefined,
      `Invalid JSON: ${messageOf(error)}`,
      error,
    );
  }
}
