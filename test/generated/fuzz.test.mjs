import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { test } from 'node:test';
import { parse } from 'acorn';
import { transform } from 'requirejs-es6-loader/api';
import { cases } from '../cases/index.mjs';
import { randomGraph } from '../support/graphs.mjs';
import { runInNode } from '../support/node.mjs';
import { randomFrom, seeds } from '../support/random.mjs';

function parses(text, sourceType) {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType });
  } catch {
    return undefined;
  }
}

const SAMPLES = cases
  .flatMap(app => Object.entries(app.files))
  .filter(([name, text]) => name.endsWith('.js') && typeof text === 'string' && text.length < 2000)
  .map(([, text]) => text);
const PIECES = [
  '\n',
  '\r',
  '\u2028',
  ';',
  ' ',
  '/**/',
  '//\n',
  '(',
  ')',
  '{',
  '}',
  ',',
  '`',
  'import ',
  'export ',
  'default ',
  'await ',
  'async ',
  'define(',
  'new ',
  '.',
  '*',
  'x',
  '=',
  'var ',
];

test('damaged sources give valid code of the right kind, or a syntax error with its place', () => {
  let converted = 0;
  for (const seed of seeds(4000)) {
    const { below, chance, pick } = randomFrom(seed);
    const tokens = (chance(0.5) ? pick(SAMPLES) : pick(Object.values(randomGraph(seed)))).split(/\b|(?=\W)/);
    for (let changes = 1 + below(2); changes--;)
      tokens.splice(below(tokens.length), below(2), ...(chance(0.8) ? [pick(PIECES)] : []));
    const text = tokens.join('').replace(/^\uFEFF/, '');
    const [module, script] = [parses(text, 'module'), parses(text, 'script')];
    const note = `seed ${seed}: ${JSON.stringify(text)}`;
    let code;
    try {
      code = transform(text, 'fuzz');
    } catch (error) {
      assert.match(String(error.code), /^ES6_(SYNTAX|ATTRIBUTES|HTML)$/, `${note}\n${error.stack}`);
      assert.ok(
        error.code !== 'ES6_SYNTAX' ||
          (error.details.line && (!(module || script) || /attribute|half AMD|meta\.glob/.test(error.message))),
        `${note}\n${error.message}`,
      );
      continue;
    }
    if (!module && !script) continue;
    converted++;
    assert.ok(parses(code, 'script'), `${note}\n${code}`);
    if (module?.body.some(({ type }) => /^(Im|Ex)port/.test(type))) assert.match(code, /^define\("esm:fuzz"/, note);
    else if (!/import|await|NODE_ENV/.test(text)) assert.equal(code, text, note);
  }
  assert.ok(converted > 500);
});

test('however a relative specifier is spelled, it finds the file that path arithmetic does', async () => {
  const { below, chance, pick } = randomFrom(seeds(1)[0]);
  const segment = () => pick(['a', 'b.c', 'x y', 'ü', '#', '%', "'", '$&', 'constructor', '__proto__', 'a.js', '..a']);
  const paths = [
    ...new Set(
      Array.from(
        { length: 150 },
        () => pick(['', '', '../']) + Array.from({ length: 1 + below(3) }, segment).join('/') + pick(['-m', '.min']),
      ),
    ),
  ];
  const spell = (from, to) => {
    const way = posix.relative(posix.dirname(posix.join('/site/app', from)), posix.join('/site/app', to));
    return JSON.stringify(`./${pick(['', './', 'detour/../'])}${way}${chance(0.5) ? '.js' : ''}`);
  };
  const files = { 'main.js': paths.map(path => `import ${spell('main', path)};`).join('') };
  paths.forEach((path, index) => {
    const earlier = below(index + 1);
    files[path + '.js'] = `
      export const index = ${index};
      import { index as found } from ${spell(path, paths[earlier])};
      out(found === ${earlier} && index);
    `;
  });
  assert.deepEqual(
    (await runInNode({ files })).values,
    paths.map((_, index) => index),
  );
});
