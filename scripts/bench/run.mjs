// npm run bench [-- --runs 5] [--only part,part]
// The parts: small, three, lodash, large, lodash-by-name, ramda-by-name, rxjs, react, convert, other, scale-page,
// native, start, scale-build, scale-build-all, scale-check, scale-convert, scale-migrate, migrate, sizes.
// A whole run rewrites the figures and the chart of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../test/support/site.mjs';
import { ensureChromium } from '../find-browser.mjs';
import { bundlesOf, OWN_CODE } from './bundles.mjs';
import { drawChart } from './chart.mjs';
import { generated, HOT_LOOP, INPUTS, tree } from './inputs.mjs';
import { LOADERS, OUR_FOLDER, USUAL_LOADERS } from './loaders.mjs';
import { sizeRows } from './sizes.mjs';
import { builders, commandsOn, conversions, migrationOf } from './tools.mjs';
import { installedFile, sample, startServer } from './visit.mjs';

const { values: flags } = parseArgs({ options: { runs: { type: 'string', default: '5' }, only: { type: 'string' } } });
const wanted = name => !flags.only || flags.only.split(',').includes(name);
const RUNS = Number(flags.runs);
/** For the peers that take many times as long as we do. The better run counts, so noise favours them. */
const SLOW_PEER_RUNS = Math.min(RUNS, 2);
const SCALE_RUNS = Math.min(RUNS, 3);
const SCALES = [5000, 500];

const median = list => list.toSorted((a, b) => a - b)[(list.length - 1) >> 1];
const ratio = (ours, theirs) => (ours / theirs).toFixed(2);
/** Nothing for a part that was not run. */
const table = ([heading, ...rows]) =>
  (rows.length ? [heading, heading.map(() => '---'), ...rows] : []).map(cells => `| ${cells.join(' | ')} |`).join('\n');

/** Takes turns, so that a slow minute costs all alike. Answers with each one's median of a field, or undefined for a peer that cannot load the input. */
async function compare(contestants, { latency, runs = RUNS, ...visits } = {}) {
  const servers = await Promise.all(contestants.map(([loader, input]) => startServer(LOADERS[loader], input, latency)));
  const samples = contestants.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, [loader, input]] of contestants.entries()) {
      if (!samples[index] || (LOADERS[loader].isSlow && run >= SLOW_PEER_RUNS)) continue;
      const result = await sample(servers[index], input, visits);
      const error = result.first.error ?? result.reload.error;
      if (error && !loader.startsWith('requirejs-')) throw new Error(`${loader} on ${input.entry}: ${error}`);
      if (error) console.error(`${loader} cannot load ${input.entry}: ${error.slice(0, 100)}`);
      samples[index] = error ? undefined : [...samples[index], result];
    }
  }
  servers.forEach(server => server.close());
  return samples.map(
    (all, index) =>
      all &&
      Object.assign((visit, field = 'time') => median(all.map(result => result[visit][field])), {
        requested: servers[index].requested,
      }),
  );
}

const panels = [];
const notes = [];
const loads = [
  [
    'input',
    'loader',
    'first visit (ms)',
    'reload (ms)',
    'ours ÷ this loader, first visit',
    'ours ÷ this loader, reload',
  ],
];
const others = [['measure', 'ours', 'compared with', 'ratio']];
const add = (measure, ours, name, theirs, unit = 'ms') =>
  others.push([measure, `${Math.round(ours)} ${unit}`, `${name}, ${Math.round(theirs)} ${unit}`, ratio(ours, theirs)]);

for (const input of Object.keys(INPUTS)
  .filter(wanted)
  .map(name => INPUTS[name])) {
  console.error(`Loading ${input.title}…`);
  const names = input.loaders ?? USUAL_LOADERS;
  const results = await compare(names.map(name => [name, input]));
  const resultOf = name => results[names.indexOf(name)];
  const [ours, withKey, registered, native, shims] = USUAL_LOADERS.map(resultOf);
  results.forEach((result, index) => {
    const times = result ? ['first', 'reload'].map(visit => Math.round(result(visit))) : ['fails', 'fails'];
    const isPeer = !names[index].startsWith('ours');
    const ratios = result && isPeer ? ['first', 'reload'].map(visit => ratio(ours(visit), result(visit))) : ['', ''];
    loads.push([index ? '' : input.title, names[index], ...times, ...ratios]);
  });
  if (input.note) notes.push(`- ${input.title}: ${input.note}`);
  if (input.many) add(`reload with \`cacheKey\`, ${input.title}`, withKey('reload'), 'native', native('reload'));
  if (registered)
    add(`first visit under \`register.js\`, ${input.title}`, registered('first'), 'es-module-shims', shims('first'));
  panels.push([
    input.title,
    results.flatMap((result, index) => (result ? [[names[index], result('first'), result('reload')]] : [])),
  ]);
}

async function watchHeap(page) {
  const session = await page.context().newCDPSession(page);
  let heap = 0;
  const look = async () =>
    (heap = Math.max(
      heap,
      (await session.send('Runtime.getHeapUsage').catch(() => ({ usedSize: 0 }))).usedSize / 2 ** 20,
    ));
  const timer = setInterval(look, 50);
  return async () => {
    clearInterval(timer);
    return { heap: await look() };
  };
}

function compareTools([measure, peer, [runOurs, runPeer]]) {
  const [ours, theirs] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    ours.push(runOurs());
    if (run < SLOW_PEER_RUNS) theirs.push(runPeer());
  }
  add(measure, median(ours), peer, median(theirs));
}

if (wanted('convert')) {
  console.error('Converting…');
  conversions().forEach(compareTools);
}

if (wanted('migrate')) {
  console.error('Migrating…');
  const { migrate, check } = migrationOf(SCALES[0]);
  compareTools(['`migrate --write` of 5,000 AMD modules', '`check`', [() => migrate().time, () => check().time]]);
}

if (wanted('other')) {
  console.error('Measuring the rest…');
  const againstNative = (input, options) =>
    compare(
      [
        ['ours', input],
        ['native', input],
      ],
      options,
    );

  const chain = await againstNative(
    generated(30, index => [index + 1]),
    { latency: 20 },
  );
  add('reload of a chain 30 deep, at 20 ms of latency', chain[0]('reload'), 'native', chain[1]('reload'));
  const loop = await againstNative(HOT_LOOP, { reloads: false });
  add('300 million calls of an imported function', loop[0]('first', 'inner'), 'native', loop[1]('first', 'inner'));

  compareTools(['r.js build of three', 'requirejs-babel7', builders()]);
  const downloaded = [...new Set(loop[0].requested.filter(url => url.startsWith(OUR_FOLDER)))];
  others.push([
    'our files on a first visit, gzipped',
    `${(downloaded.reduce((size, url) => size + gzipSync(readFileSync(installedFile(url))).length, 0) / 1024).toFixed(1)} KB`,
    '',
    '',
  ]);
}

if (wanted('native')) {
  console.error('Leaving three to the browser…');
  const [ours, native] = await compare(['ours, nativeModules', 'native'].map(loader => [loader, INPUTS.three]));
  for (const [visit, title] of Object.entries({ first: 'first visit', reload: 'reload' }))
    add(`${title} under \`nativeModules\`, ${INPUTS.three.title}`, ours(visit), 'native', native(visit));
}

if (wanted('start')) {
  console.error('Starting bundles…');
  for (const input of Object.values(OWN_CODE)) {
    const bundles = bundlesOf(input);
    const bundled = { ...input, files: () => ({ 'ours.js': bundles.ours, 'esbuild.js': bundles.esbuild }) };
    const contestants = ['our bundle', "esbuild's bundle"].map(loader => [loader, bundled]);
    const [ours, theirs] = await compare(contestants, { reloads: false });
    add(`from navigation until the bundle has run, ${input.title}`, ours('first'), 'esbuild', theirs('first'));
  }
}

if (wanted('scale-page')) {
  console.error('Loading ten times the modules…');
  const [many, few] = await compare(
    SCALES.map(count => ['ours', tree(count)]),
    { runs: SCALE_RUNS, watch: watchHeap, reloads: false },
  );
  add('first visit, 5,000 modules', many('first'), '500 modules', few('first'));
  add('peak JavaScript heap, 5,000 modules', many('first', 'heap'), '500 modules', few('first', 'heap'), 'MB');
}

const commands = ['build', 'build-all', 'check', 'convert', 'migrate'].filter(command => wanted(`scale-${command}`));
const projects = commands.length ? SCALES.map(commandsOn) : [];
for (const command of commands) {
  console.error(`Running ${command} on ten times the modules…`);
  const runs = Array.from({ length: SCALE_RUNS }, () => projects.map(project => project[command]()));
  const medians = field => SCALES.map((_, index) => median(runs.map(run => run[index][field])));
  const [[manyTime, fewTime], [manyMemory, fewMemory]] = ['time', 'memory'].map(medians);
  const title = command === 'build-all' ? "`build` with `treeShake: 'all'`" : `\`${command}\``;
  add(`${title}, 5,000 modules`, manyTime, '500 modules', fewTime);
  add(`peak memory of ${title}, 5,000 modules`, manyMemory, '500 modules', fewMemory, 'MB');
}

if (wanted('sizes')) console.error('Weighing bundles…');
const sizes = wanted('sizes') ? await sizeRows() : [];

const browser = /\d+/.exec(execFileSync(ensureChromium(), ['--version'], { stdio: 'pipe' }))[0];
const figures = [
  `Medians of ${flags.runs} runs, in Chromium ${browser} and Node ${process.versions.node}, on ${availableParallelism()} cores. ` +
    `The rows for 5,000 modules have ${SCALE_RUNS} runs. requirejs-esm, requirejs-babel7 and @babel/cli have ${SLOW_PEER_RUNS}, of which the best counts.`,
  table(loads),
  notes.join('\n'),
  table(others),
  table(sizes),
]
  .filter(Boolean)
  .join('\n\n');
console.log(figures);
if (!flags.only) {
  const page = join(ROOT, 'docs/performance.md');
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(/(?<=<!-- figures -->\n)[^]*(?=<!-- end of figures -->)/, () => figures + '\n'),
  );
  writeFileSync(join(ROOT, 'docs/benchmark.svg'), drawChart(panels));
}
