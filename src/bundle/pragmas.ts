// r.js applies pragmas to the finished bundle, which is too late for an `import` inside one, and
// shifts the lines under its own source map. This applies them first, and keeps every line.
import { faultAt } from '../formats/faults';
import { lineBreaksOf, locator } from '../shared/text';
import { messageOf } from '../runtime/errors';
import type { BuildConfig } from '../requirejs/optimizer';

export function applyPragmas(
  text: string,
  url: string,
  config: Pick<BuildConfig, 'pragmas' | 'pragmasOnSave' | 'skipPragmas'>,
): string {
  if (config.skipPragmas) return text;
  const pragmas = { ...config.pragmas, ...config.pragmasOnSave };
  const opener = /\/\/>>.*?(exclude|include)Start\s*\(\s*["'](\w+)["']\s*,(.*)\).*/g;
  for (let start; (start = opener.exec(text)); opener.lastIndex = start.index) {
    const [line, type, marker, condition] = start;
    const position = locator(text)(start.index);
    const rest = text.slice(start.index + line.length);
    const end = new RegExp(`//>>\\s*${type}End\\(\\s*["']${marker}["']\\s*\\).*`).exec(rest);
    if (!end) throw faultAt('ES6_BUILD', { id: url, url }, position, `The pragma "${marker}" has no ${type}End.`);
    let holds: boolean;
    try {
      holds = !!new Function('pragmas', 'kwArgs', 'config', `return (${condition})`)(pragmas, config.pragmas, config);
    } catch (error) {
      throw faultAt(
        'ES6_BUILD',
        { id: url, url },
        position,
        `The condition of the pragma "${marker}" failed: ${messageOf(error)}`,
        error,
      );
    }
    const inside = rest.slice(0, end.index);
    text =
      text.slice(0, start.index) +
      (holds === (type === 'include') ? inside : lineBreaksOf(inside)) +
      rest.slice(end.index + end[0].length);
  }
  return text;
}
