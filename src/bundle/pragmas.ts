// r.js applies pragmas to the finished bundle, which is too late for an `import` inside one, and
// shifts the lines under its own source map. This applies them first, and keeps every line.
import { lineBreaksOf, locator } from '../common/text';
import { faultAt } from '../syntax/faults';
import type { BuildConfig } from '../requirejs/optimizer/profile';
import { messageOf } from '../runtime/errors';

type PragmaConfig = Pick<BuildConfig, 'pragmas' | 'pragmasOnSave' | 'skipPragmas'>;

const START = /\/\/>>.*?(exclude|include)Start\s*\(\s*["'](\w+)["']\s*,(.*)\).*/;

/** Replaces the pragma that `start` opens with what it keeps. */
function applyOne(text: string, start: RegExpExecArray, url: string, config: PragmaConfig): string {
  const [line, type, marker, condition] = start;
  const fault = (message: string, cause?: unknown): Error =>
    faultAt('ES6_BUILD', { id: url, url }, locator(text)(start.index), message, cause);
  const rest = text.slice(start.index + line.length);
  const end = new RegExp(`//>>\\s*${type}End\\(\\s*["']${marker}["']\\s*\\).*`).exec(rest);
  if (!end) throw fault(`The pragma "${marker}" has no ${type}End.`);

  let holds: boolean;
  try {
    const pragmas = { ...config.pragmas, ...config.pragmasOnSave };
    holds = !!new Function('pragmas', 'kwArgs', 'config', `return (${condition})`)(pragmas, config.pragmas, config);
  } catch (error) {
    throw fault(`The condition of the pragma "${marker}" failed: ${messageOf(error)}`, error);
  }
  const inside = rest.slice(0, end.index);
  const isKept = type === 'include' ? holds : !holds;
  return text.slice(0, start.index) + (isKept ? inside : lineBreaksOf(inside)) + rest.slice(end.index + end[0].length);
}

export function applyPragmas(text: string, url: string, config: PragmaConfig): string {
  if (config.skipPragmas) return text;
  for (let start = START.exec(text); start; start = START.exec(text)) text = applyOne(text, start, url, config);
  return text;
}

const HAS_TEST = /(?<![\w$.])has\s*\(\s*(['"])([^'"]+)\1\s*\)/g;

/** r.js's `has`. It looks for `has('name')` in the finished text, where an imported `has` no longer reads so. */
export function applyHas(text: string, { has, hasOnSave }: Pick<BuildConfig, 'has' | 'hasOnSave'>): string {
  if (!has && !hasOnSave) return text;
  const features = { ...has, ...hasOnSave };
  return text.replace(HAS_TEST, (test, _quote, name: string) =>
    Object.hasOwn(features, name) ? String(!!features[name]) + lineBreaksOf(test) : test,
  );
}
