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

const RENDER = `const element = document.createElement('div');
        ReactDOM.flushSync(() => ReactDOM.createRoot(element).render(React.createElement('b', null, 'Hello')));`;

/** An application that takes two functions from a package. `file` is what an import map gives for its name. */
const byName = (name, file, names, expression) => ({
  title: `two functions of ${name}, by name`,
  entry: 'main',
  check: 'm.total',
  answer: 6,
  importMap: { [name]: `/node_modules/${name}/${file}` },
  loaders: ['ours', 'native'],
  files: () => ({ 'main.js': `import { ${names} } from '${name}';\nexport const total = ${expression};\n` }),
});

/** `loaders` names those that are measured, if not the usual ones. `note` says why the others are not. */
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
  'lodash-by-name': byName('lodash-es', 'lodash.js', 'chunk, sum', 'sum(chunk([1, 2, 3, 4], 3)[0])'),
  'ramda-by-name': byName('ramda', 'es/index.js', 'map, sum', 'sum(map(n => n * 2, [1, 2]))'),
  rxjs: {
    title: "rxjs's TypeScript sources",
    entry: 'rx/index',
    typescript: true,
    check: '(last => (m.of(1, 2).pipe(m.map(n => n * 3)).subscribe(n => (last = n)), last))()',
    answer: 6,
    loaders: ['ours', 'requirejs-babel7'],
    note: 'Native modules, es-module-shims and requirejs-esm cannot compile them. requirejs-babel7 fails on a file of nothing but types.',
    files: () => ({
      ...packageFiles('rxjs/src', 'rx', '.ts'),
      'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'es2020' } }),
    }),
  },
  react: {
    title: "React's development build",
    entry: 'main',
    check: 'm.text',
    answer: 'Hello',
    loaders: ['ours', 'RequireJS, UMD'],
    note: 'No other loader here reads CommonJS, so the comparison is with the UMD builds under RequireJS alone.',
    umdPaths: Object.fromEntries(
      ['react', 'react-dom'].map(name => [name, `/node_modules/${name}/umd/${name}.development`]),
    ),
    files: () => ({
      'main.js': `import React from 'react';
        import ReactDOM from 'react-dom';
        ${RENDER}
        export const text = element.textContent;`,
      'amd/main.js': `define(['react', 'react-dom'], function (React, ReactDOM) {
        ${RENDER}
        return { text: element.textContent };
      });`,
    }),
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

/** A tree in which each module imports four others. */
export const tree = count => generated(count, index => [1, 2, 3, 4].map(child => index * 4 + child));

/** The files of a tree of AMD modules of 70 lines each. Every other one is written with `require`. */
export function amdTree(count) {
  const methods = Array.from(
    { length: 8 },
    (_, index) => `
  // Adds up the items of kind ${index}.
  View.prototype.sum${index} = function (items, options) {
    var total = options && options.start ? options.start : 0;
    for (var at = 0; at < items.length; at++) if (items[at].kind === ${index}) total += items[at].price;
    this.totals[${index}] = { total: total, label: 'Total: ' + total.toFixed(2) };
    return total;
  };
`,
  ).join('');
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => {
      const names = [1, 2, 3, 4].flatMap(child => (index * 4 + child < count ? `m${index * 4 + child}` : []));
      const header =
        index % 2
          ? `define(function (require) {\n${names.map(name => `  var ${name} = require('./${name}');\n`).join('')}`
          : `define([${names.map(name => `'./${name}'`)}], function (${names}) {\n`;
      return [
        `m${index}.js`,
        `${header}  function View() {\n    this.totals = [${names}];\n  }\n${methods}\n  return View;\n});\n`,
      ];
    }),
  );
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
