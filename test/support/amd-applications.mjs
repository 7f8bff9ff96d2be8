// Random AMD applications with random configurations. RequireJS alone says what each must do: see run-applications.mjs.
// Every id, file and global has the seed in its name, so that many applications can share a page and a bundle.
import { posix } from 'node:path';
import { amdSource, esmSource, pluginSources, scriptSource } from './amd-sources.mjs';
import { randomFrom } from './random.mjs';

/** Where a module lives. Each adds what it needs to the configuration. `alias` is what others call it, if not its id. */
const PLACES = {
  folder: ({ seed, random }, name) => ({ id: `${random.pick(['shop', 'core'])}${seed}/${name}` }),
  subfolder: ({ seed }, name) => ({ id: `shop${seed}/views/${name}` }),
  dotted: ({ seed }, name) => ({ id: `core${seed}/jquery.${name}-1.2` }),
  extension: ({ seed }, name) => ({ id: `extension${seed}/${name}`, outsideMap: true }),
  pathToFolder({ seed, config }, name) {
    config.paths[`lib${seed}`] = `vendor${seed}/lib-1.0`;
    return { id: `lib${seed}/${name}`, file: `vendor${seed}/lib-1.0/${name}` };
  },
  pathToFile({ seed, random, config }, name) {
    const [id, file] = [`${name}-${seed}`, `vendor${seed}/${name}.min`];
    config.paths[id] = random.chance(0.4) ? [`missing${seed}/${name}`, file] : file;
    return { id, file, hasNoFolder: true };
  },
  packageMain({ seed, random, config }, name) {
    const alias = `${name}-kit${seed}`;
    const location = random.pick([undefined, `packages${seed}/${name}`]);
    const [main, path] = random.pick([
      [undefined, 'main'],
      ['index', 'index'],
      ['./lib/kit.js', 'lib/kit'],
    ]);
    config.packages.push(location || main ? { name: alias, location, main } : alias);
    return { id: `${alias}/${path}`, alias, file: `${location ?? alias}/${path}` };
  },
  besidePackageMain(plan, name) {
    const main = plan.modules.findLast(({ alias }) => alias);
    if (!main) return PLACES.folder(plan, name);
    return { id: posix.join(main.id, '..', name), file: posix.join(main.file, '..', name) };
  },
};

function addModule(plan, fields) {
  const module = { file: fields.id, form: 'list', dependencies: [], reads: [], ...fields };
  plan.modules.push(module);
  return module;
}

const topFolder = id => id.split('/')[0];

function relativeId(from, id) {
  const path = posix.relative(posix.dirname(from.id), id);
  return path.startsWith('.') ? path : `./${path}`;
}

/** One of the ways in which `from` can name `to`. */
function specifierFor({ seed, random, config }, from, to) {
  const id = to.alias ?? to.id;
  const addMap = (scope, name, target) => (config.map[scope] = { ...config.map[scope], [name]: target });
  if (random.chance(0.15)) {
    const name = `${from.name}-to-${to.name}-${seed}`;
    const scope = random.pick(['*', from.id, topFolder(from.id)]);
    // The more specific entry must win.
    if (scope !== '*') addMap('*', name, `missing${seed}`);
    addMap(scope, name, id);
    return name;
  }
  if (!to.id.includes('/')) return id;
  if (random.chance(0.1)) {
    addMap('*', `old-${topFolder(to.id)}`, topFolder(to.id));
    return `old-${to.id}`;
  }
  const isNear = topFolder(from.id) === topFolder(to.id);
  return !from.hasNoFolder && random.chance(isNear ? 0.8 : 0.15) ? relativeId(from, to.id) : id;
}

/** `when` is 'now', 'later' (read once all has run, as in a cycle) or 'nested' (asked for by `require([…])`). */
function depend(plan, from, to, when = 'now') {
  if (from === to || from.dependencies.some(other => other.to === to)) return;
  const specifier = specifierFor(plan, from, to);
  // Code that has the prefix already goes on working, and gets the same instance.
  const prefix = plan.random.chance(0.1) && plan.adoption !== 'stock' && !from.reads.includes('require') ? 'es6!' : '';
  from.dependencies.push({ specifier: prefix + specifier, to, when });
}

/** What RequireJS fetches by itself, whatever asks for it. Returns what the other modules may depend on. */
function addLibraries(plan) {
  const { seed, random, config } = plan;
  const first = plan.modules.length;
  const add = (name, fields) => addModule(plan, { name, id: `${name}${seed}`, hasNoFolder: true, ...fields });
  const { base } = plan;
  if (random.chance(0.3)) add('script', { form: 'script', global: `Script${seed}`, hasOwnLoader: random.chance(0.5) });
  if (random.chance(0.4)) {
    const old = add('old', { form: 'shim', global: `Old${seed}` });
    config.shim[old.id] = { exports: old.global, deps: random.chance(0.5) ? [base.id] : [] };
    if (random.chance(0.5)) config.paths[old.id] = old.file = `vendor${seed}/old-2.1`;
    if (random.chance(0.5)) {
      const addOn = add('addon', { form: 'shim', global: `AddOn${seed}`, extends: old.global });
      const init = new Function('old', `return { name: this.${addOn.global}.name + ' and ' + old.name };`);
      config.shim[addOn.id] = random.pick([
        { deps: [old.id], exports: addOn.global },
        { deps: [old.id], init },
      ]);
    }
    // As Bootstrap is shimmed, though it calls `define`.
    if (random.chance(0.3)) {
      const dependencies = [{ specifier: old.id, to: old, when: 'now' }];
      config.shim[add('widget', { form: 'umd', isShimmed: true, dependencies }).id] = [old.id];
    }
  }
  if (random.chance(0.25)) {
    const inBundle = name => add(name, { id: `packed${seed}/${name}`, file: `bundle${seed}`, form: 'bundled' });
    const [one, two] = [inBundle('one'), inBundle('two')];
    one.dependencies.push({ specifier: './two', to: two, when: 'now' });
    config.bundles[one.file] = [one.id, two.id];
  }
  return [base, ...plan.modules.slice(first)];
}

function addResource(plan, module) {
  const { seed, random, files, base } = plan;
  const add = (specifier, when = 'now') => module.dependencies.push({ specifier, when });
  const kind = random.pick(module.hasNoFolder ? ['upper', 'load'] : ['text', 'text', 'upper', 'load', 'compile']);
  if (kind === 'upper') return add(`plugins${seed}/upper!${module.name}`);
  if (kind === 'load') return add(`plugins${seed}/load!${base.id}`);
  const extension = kind === 'text' ? '.html' : '-row.tpl';
  files[module.file + extension] = `<p>${module.name}</p>`;
  const resource = (random.chance(0.7) ? relativeId(module, module.id) : module.id) + extension;
  const plugin = kind === 'text' ? 'text' : `plugins${seed}/compile`;
  const alias = random.chance(0.3) && `${kind}${seed}`;
  if (alias) plan.config.map['*'] = { ...plan.config.map['*'], [alias]: plugin };
  add(`${alias || plugin}!${resource}`);
}

function planApplication(seed, adoption) {
  const random = randomFrom(seed);
  const { below, chance, pick } = random;
  const config = { paths: {}, map: {}, packages: [], shim: {}, bundles: {}, config: {} };
  const plan = { seed, adoption, random, config, modules: [], files: {} };
  // Shims and plugins ask for this one, and so may any other module.
  plan.base = addModule(plan, { name: 'base', id: `base${seed}/base`, needsRegister: true });
  const libraries = addLibraries(plan);

  const own = [addModule(plan, { name: 'start', id: `start${seed}`, outsideMap: true })];
  for (let index = 1, count = 3 + below(5); index <= count; index++) {
    const name = `m${index}`;
    own.push(addModule(plan, { name, ...PLACES[pick(['folder', ...Object.keys(PLACES)])](plan, name) }));
  }
  for (const module of own) module.reads = ['id', 'uri', 'config', 'toUrl', 'require'].filter(() => chance(0.2));
  const cycleStart = 1 + below(own.length - 2);
  const cycle = chance(0.3) ? own.slice(cycleStart, cycleStart + 2 + below(2)) : [];
  cycle.forEach((module, index) => depend(plan, module, cycle[(index + 1) % cycle.length], 'later'));

  own.forEach((module, index) => {
    for (const importer of index ? [pick(own.slice(0, index)), pick(own.slice(0, index))] : []) {
      const isInCycle = cycle.includes(importer) && cycle.includes(module);
      depend(plan, importer, module, isInCycle ? 'later' : chance(0.15) ? 'nested' : 'now');
    }
  });
  for (const library of libraries) if (chance(0.8)) depend(plan, pick(own), library);

  for (const module of own) {
    if (chance(0.3)) addResource(plan, module);
    if (module.reads.includes('config')) config.config[module.id] = { for: module.name };
    module.hasExports = cycle.includes(module) || chance(0.25);
    const isData = !module.dependencies.length && !module.reads.length && !module.hasExports;
    module.hasInnerDefine = chance(0.1);
    module.form = pick(['list', 'list', 'arrow', 'sugar', 'sugar', 'named', 'umd', ...(isData ? ['object'] : [])]);
    // Stock r.js does not look for these in a factory that stands outside its `define`.
    if (module.form === 'umd' && module.dependencies.some(({ when }) => when === 'nested')) module.form = 'list';
  }
  return { ...plan, own, context: chance(0.2) ? 'second' : undefined };
}

/** The configuration of "With map" in docs/mixing.md: an entry for each top-level folder, and the prefix in those that lead there. */
function mapWithPrefixes({ config, own }) {
  const folders = new Set(own.filter(module => !module.outsideMap).map(({ id }) => topFolder(id)));
  const prefixed = entries =>
    Object.fromEntries(entries.map(([name, id]) => [name, folders.has(topFolder(id)) ? `es6!${id}` : id]));
  const map = { ...config.map, '*': { ...config.map['*'], ...Object.fromEntries([...folders].map(id => [id, id])) } };
  return Object.fromEntries(Object.entries(map).map(([scope, table]) => [scope, prefixed(Object.entries(table))]));
}

function canBeEsm(module, adoption) {
  if (['script', 'shim', 'bundled'].includes(module.form) || module.isShimmed || adoption === 'stock') return false;
  return adoption === 'register' || !(module.needsRegister || (adoption === 'map' && module.outsideMap));
}

/**
 * One seed is one program, whatever the options.
 *
 * `adoption` is how its page comes to the plugin: 'stock' (not at all), 'prefix', 'map' or 'register'. `esmShare` of
 * the files that may then be ES modules are. Returns:
 *
 * files    relative to the base URL
 * config   RequireJS's configuration, without `baseUrl` and the paths of `es6` and `text`
 * entry    the plain id that the page asks for
 * context  the name of its RequireJS context, unless that is the default one
 * paths    each module's file without `.js`, by its id
 */
export function randomApplication(seed, { adoption = 'stock', esmShare = 0 } = {}) {
  const plan = planApplication(seed, adoption);
  const { random, modules, own, context } = plan;
  const isEsm = module => random.chance(esmShare) && canBeEsm(module, adoption);
  const files = { ...plan.files, ...pluginSources(seed, adoption === 'register' && random.chance(esmShare)) };
  for (const module of modules) {
    const write = module.global ? scriptSource : isEsm(module) ? esmSource : amdSource;
    files[`${module.file}.js`] = (files[`${module.file}.js`] ?? '') + write(module, seed);
  }
  const config = adoption === 'map' ? { ...plan.config, map: mapWithPrefixes(plan) } : plan.config;
  const paths = Object.fromEntries(modules.map(({ id, file }) => [id, file]));
  return { seed, files, config, entry: own[0].id, context, paths };
}
