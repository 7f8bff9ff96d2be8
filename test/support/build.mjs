// Builds applications with the real r.js.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { openSite } from './page.mjs';
import { asSource, createSite, PATHS, ROOT } from './site.mjs';

export function runNode(args, options) {
  return new Promise(resolve => {
    execFile(process.execPath, args, { maxBuffer: Infinity, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr, output: stdout + stderr }),
    );
  });
}

/** A profile that bundles `load` with the application's configuration. `build` and then `profile` add to it and win. */
export function profileText({ config, load = ['es6!main'], paths = PATHS, build, profile }) {
  const base = {
    baseUrl: 'app',
    include: load,
    out: 'bundle.js',
    optimize: 'none',
    pragmasOnSave: { excludeBabel: true },
    findNestedDependencies: true,
  };
  return `(function (base, config, build, profile) {
    var paths = Object.assign(${JSON.stringify(paths)}, config.paths, build.paths, profile.paths);
    if (build.dir || profile.dir) { delete base.out; delete base.include; }
    return Object.assign(base, config, build, profile, { paths: paths });
  })(${JSON.stringify(base)}, ${asSource(config)}, ${asSource(build)}, ${asSource(profile)})`;
}

/** `r.js -o`, or `requirejs-es6 build`, in a process of its own. */
export function buildByCommand(folder, app, tool = 'r.js') {
  writeFileSync(join(folder, 'build.js'), profileText(app));
  const command =
    tool === 'r.js' ? [join(ROOT, 'node_modules/requirejs/bin/r.js'), '-o'] : [join(ROOT, 'dist/cli.js'), 'build'];
  return runNode([...command, 'build.js'], { cwd: folder });
}

let worker;

/** Either tool, in one thread for all builds, which spares loading r.js and Babel for each. */
export function build(folder, app, tool = 'r.js') {
  writeFileSync(join(folder, 'build.js'), profileText(app));
  worker ??= new Worker(new URL('build-worker.mjs', import.meta.url));
  worker.ref();
  worker.postMessage({ buildFile: join(folder, 'build.js'), tool });
  return new Promise((resolve, reject) => {
    worker.once('message', ({ error, log }) => {
      worker.unref();
      if (error || log) reject(new Error(error ?? log));
      else resolve();
    });
  });
}

/** Answers 404 for the application's sources and for every package but RequireJS. */
export function withholdSources(path, response) {
  if (!/^\/(app|node_modules(?!\/requirejs[\d.]*\/))\//.test(path)) return false;
  response.writeHead(404).end();
  return true;
}

export const NO_EVAL = { 'Content-Security-Policy': "script-src 'self'" };

/** Runs a bundle with the sources withheld, under a policy that forbids eval. */
export async function runBundle(t, folder, app) {
  const site = await openSite(t, folder, { intercept: withholdSources, headers: NO_EVAL });
  return { ...site, ...(await site.run({ scripts: ['bundle.js'], ...app })) };
}

export async function runBuilt(t, app) {
  const folder = createSite(app.files);
  await build(folder, app);
  return { ...(await runBundle(t, folder, app)), bundle: readFileSync(join(folder, 'bundle.js'), 'utf8') };
}

const minifiedRuntimes = {};

async function minifiedRuntime(tool) {
  const folder = createSite({});
  await build(folder, { load: ['es6'], profile: { optimize: 'uglify' } }, tool);
  return readFileSync(join(folder, 'bundle.js'), 'utf8');
}

/** Minifying the runtime is most of a small build, so each tool does that once, in a layer which comes first. */
export async function runMinified(t, app, tool = 'r.js') {
  const runtime = await (minifiedRuntimes[tool] ??= minifiedRuntime(tool));
  const folder = createSite(app.files);
  await build(folder, { ...app, profile: { excludeShallow: ['es6'], ...app.profile, optimize: 'uglify' } }, tool);
  const bundle = `${runtime};\n${readFileSync(join(folder, 'bundle.js'), 'utf8')}`;
  writeFileSync(join(folder, 'bundle.js'), bundle);
  return { ...(await runBundle(t, folder, app)), bundle };
}

/** The script for a page that asks for each id in turn, and reports what it gets, or the error. */
export const askInTurn = ids => `(async () => {
  for (const id of ${JSON.stringify(ids)})
    await new Promise((done, fail) => requirejs([id], done, fail)).then(out, error => out(error.code + ' ' + error.message));
  loaded();
})();`;

/** Runs what `convert` wrote to out/. */
export const runConverted = (t, folder, app) =>
  runBundle(t, folder, { load: ['main'], ...app, scripts: [], paths: {}, config: { baseUrl: 'out' } });

export const runCommand = (cwd, ...args) => runNode([join(ROOT, 'dist/cli.js'), ...args], { cwd });
