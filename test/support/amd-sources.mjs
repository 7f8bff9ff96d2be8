// The texts of the modules that amd-applications.mjs plans. Each tells the page what it sees, by the globals `note` and
// `later` of run-applications.mjs.

const quote = text => `'${text}'`;
const lines = list => list.filter(Boolean).join('\n') + '\n';
const indent = list => list.map(line => `  ${line}`);

/** The dependencies that load before the module runs, each with the name of its variable. */
const listed = ({ dependencies }) =>
  dependencies.filter(({ when }) => when !== 'nested').map((edge, index) => ({ ...edge, variable: `d${index}` }));

const usesModule = ({ reads }) => reads.some(read => ['id', 'uri', 'config'].includes(read));

const usesRequire = ({ reads, dependencies }) =>
  reads.includes('toUrl') || reads.includes('require') || dependencies.some(({ when }) => when === 'nested');

/** What a module does, in either format. */
function statements(module, seed) {
  const note = (what, value) => `note(${seed}, '${module.name} ${what}', ${value});`;
  const body = [note('runs', 'true')];
  for (const { to, specifier, when, variable } of listed(module)) {
    const sees = note(`sees ${to?.name ?? 'a resource'}`, to?.form === 'script' ? `window.${to.global}` : variable);
    body.push(when === 'later' ? `later(function (done) { ${sees} done(); });` : sees);
    if (module.reads.includes('require') && to && to.form !== 'script' && when === 'now')
      body.push(note(`requires ${to.name}`, `require(${quote(specifier)})`));
  }
  for (const { to, specifier } of module.dependencies.filter(({ when }) => when === 'nested')) {
    const callback = `function (value) { ${note(`gets ${to.name}`, 'value')} done(); }`;
    body.push(`later(function (done) { require([${quote(specifier)}], ${callback}, done); });`);
  }
  if (module.reads.includes('id')) body.push(note('is at id', 'module.id'));
  if (module.reads.includes('uri')) body.push(note('is at uri', 'new URL(module.uri, location).pathname'));
  if (module.reads.includes('toUrl')) body.push(note('is at url', "require.toUrl('./logo.png')"));
  if (module.reads.includes('config')) body.push(note('has config', 'module.config().for'));
  return body;
}

export function esmSource(module, seed) {
  // Imports are written both with and without their extension.
  const withExtension = (specifier, index) => specifier + (specifier.startsWith('.') && index % 2 ? '.js' : '');
  const imports = listed(module).map(({ to, specifier, variable }, index) => {
    const binding = to?.form === 'script' ? '' : `${to?.hasExports ? '* as ' : ''}${variable} from `;
    return `import ${binding}${quote(withExtension(specifier, index))};`;
  });
  return lines([
    usesRequire(module) && "import require from 'require';",
    usesModule(module) && "import module from 'module';",
    ...imports,
    ...(module.form === 'object' ? [] : statements(module, seed)),
    module.hasExports ? `export const name = '${module.name}';` : `export default { name: '${module.name}' };`,
  ]);
}

export function amdSource(module, seed) {
  const { form, id, name, hasExports } = module;
  const value = `{ name: '${name}' }`;
  if (form === 'object') return `define(${value});\n`;
  const body = [...statements(module, seed), hasExports ? `exports.name = '${name}';` : `return ${value};`];

  if (form === 'sugar') {
    const parameters = hasExports || usesModule(module) ? 'require, exports, module' : 'require';
    const requires = listed(module).map(({ specifier, variable }) => `var ${variable} = require(${quote(specifier)});`);
    return lines([`define(function (${parameters}) {`, ...indent([...requires, ...body]), '});']);
  }

  const builtIns = [usesRequire(module) && 'require', hasExports && 'exports', usesModule(module) && 'module'];
  // A second module in the file, which no file of its own holds.
  const innerId = module.hasInnerDefine && `inner${seed}/${name}`;
  const inner = innerId && `define('${innerId}', [], function () { return {}; });`;
  const all = [...builtIns.filter(Boolean).map(word => ({ specifier: word, variable: word })), ...listed(module)];
  const list = `[${[...all.map(({ specifier }) => specifier), ...(innerId ? [innerId] : [])].map(quote).join(', ')}]`;
  const parameters = `(${all.map(({ variable }) => variable).join(', ')})`;
  const opening = {
    list: `define(${list}, function ${parameters} {`,
    arrow: `define(${list}, ${parameters} => {`,
    named: `define('${id}', ${list}, function ${parameters} {`,
    bundled: `define('${id}', ${list}, function ${parameters} {`,
    umd: `(function (root, factory) {
  if (typeof define === 'function' && define.amd) define(${list}, factory);
  else root.${name} = factory();
})(this, function ${parameters} {`,
  };
  return lines([inner, opening[form], ...indent(body), '});']);
}

export function scriptSource({ name, global, extends: base, hasOwnLoader }) {
  const value = `{ name: '${name}'${base ? ` + ' of ' + ${base}.name` : ''} }`;
  if (!hasOwnLoader) return `window.${global} = ${value};\n`;
  return `(function () {
  var table = {};
  function define(id, list, make) { table[id] = make; }
  function require(ids, use) { use(table[ids[0]]()); }
  define('private', [], function () { return ${value}; });
  require(['private'], function (value) { window.${global} = value; });
})();\n`;
}

/** Loader plugins of three kinds: one that makes a value, one that asks for a module, and one that compiles a text. */
export const pluginSources = (seed, isEsm) => ({
  [`plugins${seed}/capitals.js`]: isEsm
    ? 'export default text => text.toUpperCase();\n'
    : 'define(function () { return function (text) { return text.toUpperCase(); }; });\n',
  [`plugins${seed}/upper.js`]: `define(['./capitals'], function (capitals) {
  return { load: function (name, require, done) { done(capitals(name)); } };
});\n`,
  [`plugins${seed}/load.js`]: isEsm
    ? 'export function load(name, require, done) { require([name], done, done.error); }\n'
    : 'define({ load: function (name, require, done) { require([name], done, done.error); } });\n',
  [`plugins${seed}/compile.js`]: `define(['text'], function (text) {
  var compiled = {};
  return {
    load: function (name, require, done) {
      text.get(require.toUrl(name), function (source) {
        compiled[name] = 'define(function () { return ' + JSON.stringify('compiled ' + source) + '; });';
        done.fromText(compiled[name]);
      }, done.error);
    },
    write: function (plugin, name, write) { write.asModule(plugin + '!' + name, compiled[name]); }
  };
});\n`,
});
