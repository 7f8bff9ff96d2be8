// Runs many applications of amd-applications.mjs at once: in one project, one page and one build.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { convert } from 'requirejs-es6-loader/api';
import { build, buildByCommand, withholdSources } from './build.mjs';
import { openSite } from './page.mjs';
import { createSite, PATHS, writeFiles } from './site.mjs';

const mapValues = (table, change) => Object.fromEntries(Object.entries(table).map(([key, v]) => [key, change(v, key)]));

/** JSON, but with functions. */
function sourceOf(value) {
  if (typeof value === 'function') return String(value);
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  if (typeof value !== 'object') return JSON.stringify(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${sourceOf(member)}`)}}`;
}

function merge(a, b) {
  if (Array.isArray(a)) return [...a, ...b];
  return { ...a, ...mapValues(b, (value, key) => (key in a ? merge(a[key], value) : value)) };
}

const isBundled = way => way === 'r.js' || way === 'build';

function configOf(applications, { adoption = 'stock', interop, treeShake, way }) {
  const es6 = { cache: false, interop, treeShake, register: adoption === 'register' || undefined };
  const own = { paths: PATHS, packages: [], bundles: {}, config: adoption === 'stock' ? {} : { es6 } };
  const all = applications.map(({ config }) => config).reduce(merge, own);
  // r.js takes no fallbacks.
  return isBundled(way) ? { ...all, paths: mapValues(all.paths, path => [path].flat().at(-1)) } : all;
}

/** A project with the applications in app/, and the configuration of them all in rjs.js. */
export function writeApplications(applications, options = {}) {
  const folder = createSite(Object.assign({}, ...applications.map(({ files }) => files)));
  const config = { baseUrl: 'app', ...configOf(applications, options) };
  writeFiles(folder, { 'rjs.js': `require.config(${sourceOf(config)});` });
  return folder;
}

/** Runs in the page. Asks for each entry in turn, and then for what its modules have left for later. */
async function runInPage(contexts, bundle) {
  const notes = {};
  const waiting = [];
  window.note = (seed, what, value) => (notes[seed] ??= []).push(`${what}: ${value?.name ?? value}`);
  window.later = step => waiting.push(step);
  const seeds = new Map(
    contexts.flatMap(({ entries }) => entries.flatMap(([seed, , ids]) => ids.map(id => [id, seed]))),
  );
  // A build adds what this takes only if it can see the hook.
  if (!bundle)
    window.requirejs.onResourceLoad = (_context, { id }) =>
      seeds.has(id) && window.note(seeds.get(id), 'a hook hears', id);
  for (const { config, entries } of contexts) {
    const require = window.requirejs.config(config);
    if (bundle) await new Promise((resolve, reject) => require([bundle], resolve, reject));
    for (const [seed, entry] of entries) {
      waiting.push(done => require([entry], value => done(void window.note(seed, 'the page gets', value)), done));
      while (waiting.length) {
        const error = await new Promise(done => {
          window.onerror = (message, url) => done(`${message} in ${url}`);
          setTimeout(done, 15_000, 'no answer');
          waiting.shift()(done);
        }).catch(thrown => thrown);
        if (error) window.note(seed, 'fails', String(error));
      }
    }
  }
  return notes;
}

async function bundle(folder, config, load, { way, minify }) {
  const profile = { optimize: minify ? 'uglify' : 'none', generateSourceMaps: false };
  const app = { config: sourceOf(config), load, profile };
  if (way === 'r.js') return build(folder, app);
  const { status, output } = await buildByCommand(folder, app, 'requirejs-es6');
  assert.equal(status, 0, output);
}

/** `convert` has applied the configuration, and a module that does not name itself has its path for an id. */
function configOnceConverted({ bundles, config }, applications) {
  const paths = Object.assign({}, ...applications.map(({ paths }) => paths));
  const byPath = Object.entries(config).map(([id, value]) => [paths[id] ?? id, value]);
  return { baseUrl: 'out', bundles, config: { ...config, ...Object.fromEntries(byPath) } };
}

/**
 * What each application notes, as a sorted list: RequireJS runs modules in the order in which they arrive.
 *
 * adoption  as for `randomApplication`
 * way       'live', 'r.js', 'build' or 'convert'. Only the first can reach the sources
 * interop   the plugin's option
 * treeShake the plugin's option
 * minify    for a bundle
 * folder    the project, if it has been written and perhaps changed since
 */
export async function runApplications(t, applications, options = {}) {
  const { adoption = 'stock', way = 'live', folder = writeApplications(applications, options) } = options;
  const idOf = ({ entry }) => (adoption === 'prefix' && way !== 'convert' ? `es6!${entry}` : entry);
  // Stock r.js comes to the plugin only by the prefix.
  const included = application => (adoption === 'register' && way === 'r.js' ? 'es6!' : '') + idOf(application);
  if (isBundled(way)) await bundle(folder, configOf(applications, options), applications.map(included), options);
  if (way === 'convert') {
    const { faults } = await convert(join(folder, 'app'), { out: join(folder, 'out'), config: join(folder, 'rjs.js') });
    assert.deepEqual(faults, []);
  }

  const contexts = [undefined, 'second'].map(context => {
    const members = applications.filter(application => application.context === context);
    const given = configOf(members, options);
    const config = way === 'convert' ? configOnceConverted(given, members) : { baseUrl: 'app', ...given };
    // register.js needs no setting.
    if (adoption === 'register' && way === 'live') config.paths = { ...config.paths, es6: undefined };
    return {
      config: { ...config, waitSeconds: 0, ...(context && { context, urlArgs: 'v=2' }) },
      entries: members.map(member => [member.seed, idOf(member), Object.keys(member.paths)]),
    };
  });

  const site = await openSite(t, folder, { intercept: way === 'live' ? undefined : withholdSources });
  const scripts =
    adoption === 'register' && way === 'live' ? ['node_modules/requirejs-es6-loader/dist/register.js'] : [];
  await site.run({ paths: {}, scripts, start: 'loaded()' });
  const used = contexts.filter(({ entries }) => entries.length);
  const notes = await site.page.evaluate(`(${runInPage})(${sourceOf(used)}, ${isBundled(way) && "'bundle.js'"})`);
  return applications.map(({ seed }) => (notes[seed] ?? []).sort());
}
