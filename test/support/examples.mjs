import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './site.mjs';

/**
 * The examples of a page. A fence marked `file=name` is a file, and one marked `run` is to be run.
 * `console.log(…); // text` says what a line prints.
 */
export function examplesOf(page) {
  const fences = [
    ...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(\w+) (?:file=(\S+)|run)\n([^]*?)^```/gm),
  ].map(([, language, file, text]) => ({ language, file, text }));
  return {
    files: Object.fromEntries(fences.filter(({ file }) => file).map(({ file, text }) => [file, text])),
    runs: fences.filter(({ file }) => !file),
    prints: fences.flatMap(({ text }) => [...text.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(match => match[1])),
  };
}
