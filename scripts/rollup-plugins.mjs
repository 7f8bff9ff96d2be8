import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Babel from '@babel/standalone';
import { minify } from 'terser';

const read = path => readFileSync(path, 'utf8');

/** Fields that only the runtime reads, so that they may be renamed. The extension reads the linker's other fields. */
const PRIVATE_FIELDS =
  'importer listeners prepared bindings forwarded receiveImports facade lowLink heldBy waitingFor passed'.split(' ');

/** Lowers and minifies. dist/es6.js is ES5, because r.js parses and minifies it. */
export const forBrowsers = ({ es5, privateFields }) => ({
  name: 'for-browsers',
  async renderChunk(code) {
    const lowered = Babel.transform(code, {
      sourceType: 'script',
      compact: false,
      targets: es5 ? 'ie 11' : 'chrome 85, firefox 90, safari 15',
      presets: [
        ['env', { modules: false, bugfixes: true, exclude: ['transform-typeof-symbol', 'transform-function-name'] }],
      ],
      // These spare the helpers. In exchange, code in dist/es6.js loops over and spreads nothing but arrays.
      assumptions: es5
        ? {
            iterableIsArray: true,
            noDocumentAll: true,
            setSpreadProperties: true,
            setComputedProperties: true,
            ignoreToPrimitiveHint: true,
            ignoreFunctionLength: true,
          }
        : {},
    }).code;
    const props = privateFields && { builtins: true, regex: new RegExp(`^(${PRIVATE_FIELDS.join('|')})$`) };
    const result = await minify(es5 ? `(function(){${lowered}\nreturn part})()` : lowered, {
      ecma: es5 ? 5 : 2020,
      compress: { passes: 3, hoist_funs: es5, expression: es5, negate_iife: false },
      mangle: { properties: props ?? false },
      format: { ascii_only: true, comments: false, wrap_func_args: false },
    });
    // The words stand only in strings and patterns here, where they would make tools take the file for an ES module.
    return result.code
      .replace(/;$/, '')
      .replace(/(?<=[\s;])(?:import|export)\b/g, word => `\\x${word.charCodeAt(0).toString(16)}${word.slice(1)}`);
  },
});

/** Makes dist/es6.js of the runtime, which always stays, and the part that the pragma removes. */
export const joinPluginParts = runtimeFile => ({
  name: 'join-plugin-parts',
  renderChunk: extension =>
    [
      'define(["module"],function(module){var extend;',
      "//>>excludeStart('excludeBabel', pragmas.excludeBabel)",
      `extend=${extension};`,
      "//>>excludeEnd('excludeBabel')",
      `return ${read(runtimeFile).trim()}(requirejs,module,extend)});`,
    ].join('\n'),
});

export const embedFeatures = (names, fileOf) => ({
  name: 'embed-features',
  transform: code =>
    code.replace('__FEATURE_CODE__', () =>
      JSON.stringify(Object.fromEntries(names.map(name => [name, read(fileOf(name)).trim()]))),
    ),
});

export function stampBuildId() {
  const hash = createHash('sha256');
  const sources = readdirSync('src', { recursive: true })
    .filter(name => name.endsWith('.ts'))
    .map(name => join('src', name));
  for (const path of [...sources.sort(), 'package.json', 'node_modules/meriyah/package.json']) hash.update(read(path));
  const id = hash.digest('hex').slice(0, 12);
  return { name: 'stamp-build-id', transform: code => code.replace('__BUILD_ID__', id) };
}

const MERIYAH_PATCHES = [
  // Babel reads JSX, so the table of HTML entities would be downloaded for nothing.
  [/^const entities = new Map\([^]*?^\}\)\);/m, 'const entities = new Map();'],
  // Only identifiers and strings are cloned, and a deep clone takes a fifth of the time of parsing three's sources.
  [/structuredClone\((\w+)\)/g, '({ ...$1 })'],
];

export const patchMeriyah = () => ({
  name: 'patch-meriyah',
  transform(code, id) {
    if (!/meriyah\.mjs$/.test(id)) return null;
    return MERIYAH_PATCHES.reduce(
      (text, [pattern, replacement]) =>
        text.search(pattern) < 0
          ? this.error(`${pattern} is no longer in meriyah.`)
          : text.replace(pattern, replacement),
      code,
    );
  },
});

/** Ends each file with the licences of the packages that are bundled into it. */
export const licenceNotices = () => ({
  name: 'licence-notices',
  renderChunk(code, chunk) {
    const folders = new Set(
      chunk.moduleIds.flatMap(id => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
    );
    const notices = [...folders].sort().map(folder => {
      const { name, version } = JSON.parse(read(join(folder, 'package.json')));
      const licence = readdirSync(folder).find(file => /^licen[cs]e/i.test(file));
      return `\n/*! ${name} ${version}\n${read(join(folder, licence)).trim().replaceAll('*/', '* /')}\n*/`;
    });
    return code + notices.join('');
  },
});
