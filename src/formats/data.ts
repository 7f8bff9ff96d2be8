// JSON and CSS modules: a default export and nothing else.
import { messageOf } from '../runtime/errors';
import { faultAt } from './faults';
import { literal, locator } from '../shared/text';
import type { Compiled, Source } from './types';

export function compileData(source: Source): Compiled {
  if (source.type === 'json') checkJson(source);
  const text = literal(source.text);
  const build =
    source.type === 'json'
      ? `v=JSON.parse(${text})`
      : `v=new CSSStyleSheet({baseURL:$.meta().url});v.replaceSync(${text})`;
  return {
    kind: 'esm',
    code: `function($){var v;$.bind([function(){return v}]);$.step(function(){${build}})}`,
    requests: [],
    features: source.type === 'css' ? ['meta'] : [],
    shape: { exports: [['default', 0]] },
  };
}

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
