// The applications that the benchmark loads. Each has an entry, and an expression over its exports `m` with the right answer.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../test/support/site.mjs';

function packageFiles(folder, prefix, extension = '.js') {
  const root = join(ROOT, 'node_modules', folder);
  const names = readdirSync(root, { recursive: true }).filter(name => name.endsWith(extension));
  return Object.fromEntries(
    names.map(name => [`${prefix}/${name.replaceAll('\\', '/')}`, readFileSync(join(root, name), 'utf8')]),
  );
}

/** Real TypeScript, with the JavaScript that it imports. */
export const typeScriptTree = () => ({
  ...packageFiles('puppeteer-core/src', 'src', '.ts'),
  ...packageFiles('puppeteer-core/lib/esm/third_party', 'third_party'),
});

const vectorLength = { check: 'new m.Vector3(3, 4, 12).length()', answer: 13 };

export const INPUTS = {
  small: {
    title: 'three files',
    entry: 'main',
    check: 'm.total',
    answer: 12,
    files: () => ({
      'main.js':
        "import { price } from './cart.js';\nexport const total = price([1, 2, 3]);\nexport const currency = 'EUR';\n",
      'cart.js': "import { sum } from './math.js';\nexport function price(items) {\n  return sum(items) * 2;\n}\n",
      'math.js': 'export function sum(list) {\n  return list.reduce((a, b) => a + b, 0);\n}\n',
    }),
  },
  three: {
    title: 'three/src/Three.js',
    entry: 'three/Three',
    many: true,
    ...vectorLength,
    files: () => packageFiles('three/src', 'three'),
  },
  lodash: {
    title: 'lodash-es/lodash.js',
    entry: 'lodash/lodash',
    many: true,
    check: 'm.chunk([1, 2, 3, 4, 5], 2).length',
    answer: 3,
    files: () => packageFiles('lodash-es', 'lodash'),
  },
  large: {
    title: 'three/build/three.core.js',
    entry: 'three.core',
    ...vectorLength,
    files: () => ({ 'three.core.js': readFileSync(join(ROOT, 'node_modules/three/build/three.core.js'), 'utf8') }),
  },
};

/** `count` modules, each importing those that `importsOf` names, and counting them and itself. */
export function generated(count, importsOf) {
  const text = index => {
    const imports = importsOf(index).filter(next => next < count);
    return `${imports.map(next => `import { size as size${next} } from './m${next}.js';\n`).join('')}export const size = ${[1, ...imports.map(next => `size${next}`)].join(' + ')};\n`;
  };
  return {
    entry: 'm0',
    check: 'm.size',
    answer: count,
    files: () => Object.fromEntries(Array.from({ length: count }, (_, index) => [`m${index}.js`, text(index)])),
  };
}

export const HOT_LOOP = {
  entry: 'main',
  check: 'm.result',
  answer: 3e8,
  files: () => ({
    'step.js': 'export function step(total, index) {\n  return (total + 1 + (index & 1) * 2 - 1) | 0;\n}\n',
    'main.js': `import { step } from './step.js';
      function loop(count) { let total = 0; for (let index = 0; index < count; index++) total = step(total, index); return total; }
      for (let warm = 0; warm < 20; warm++) loop(1e6);
      const started = performance.now();
      export const result = loop(3e8);
      export const milliseconds = performance.now() - started;`,
  }),
};
