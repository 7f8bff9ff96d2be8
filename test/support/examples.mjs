// Reads the examples out of a page of the manual. CONTRIBUTING.md describes how they are marked.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from './site.mjs';

const PART = /^(?:#+ (?<heading>.*)|(?<marker><!-- example -->)|```(?<info>.*)\n(?<text>[^]*?)^```)$/gm;
const FILE_NAME = /^(?:\/\/|\/\*|<!--) ([\w./-]+\.\w+)(?: \*\/| -->)?\n/;
const PRINTS = /console\.log\(.*\); \/\/ (.*)/g;

const linesOf = text => text.split('\n').slice(0, -1);

/** What a reader does with a fenced block: nothing, write a file, run some commands, or open a page. */
function stepsOf(info, text) {
  const [language, ...words] = info.split(' ');
  const file = FILE_NAME.exec(text)?.[1];
  if (file) return [{ kind: 'file', file, text, prints: [...text.matchAll(PRINTS)].map(match => match[1]) }];

  const page = words.find(word => word.startsWith('page='))?.slice('page='.length);
  if (page) return [{ kind: 'page', page, isDeployed: words.includes('deployed'), prints: linesOf(text) }];

  if (language !== 'console') return [];
  return text
    .split(/^\$ /m)
    .slice(1)
    .map(linesOf)
    .map(([command, ...prints]) => ({ kind: 'command', command, fails: words.includes('fails'), prints }));
}

/** Each example is one project, with the heading under which it starts and its steps in order. */
export function examplesIn(page) {
  const examples = [];
  let title;
  let current;
  for (const { groups } of readFileSync(resolve(ROOT, page), 'utf8').matchAll(PART)) {
    title = groups.heading ?? title;
    if (groups.marker) current = undefined;
    for (const step of groups.info ? stepsOf(groups.info, groups.text) : []) {
      if (!current) {
        current = { title, steps: [] };
        examples.push(current);
      }
      current.steps.push(step);
    }
  }
  return examples;
}

/** The files of a page's first example. */
export function examplesOf(page) {
  const files = examplesIn(page)[0].steps.filter(({ kind }) => kind === 'file');
  return { files: Object.fromEntries(files.map(({ file, text }) => [file, text])) };
}
