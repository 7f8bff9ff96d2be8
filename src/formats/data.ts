// JSON and CSS modules: a default export and nothing else.
import { messageOf } from '../runtime/errors';
import { faultAt } from './faults';
import { literal, locator } from '../shared/text';
import type { Analysis, Format, Parsed, ParseOptions, Source } from './types';

export function parseData(source: Source, options: ParseOptions): Parsed {
  if (source.type === 'css') return { format: 'css', source, options };
  checkJson(source);
  return { format: 'json', source, options };
}

const analyse = ({ format }: Parsed): Analysis => ({ format, requests: [], shape: { exports: [['default', 0]] } });

/** `statements` set the variable `v`. */
const bodyThatRuns = (statements: string): string =>
  `function($){var v;$.bind([function(){return v}]);$.step(function(){${statements}})}`;

export const json: Format = {
  analyse,
  emit: ({ source }) => ({ code: bodyThatRuns(`v=JSON.parse(${literal(source.text)})`) }),
};

export const css: Format = {
  analyse,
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
