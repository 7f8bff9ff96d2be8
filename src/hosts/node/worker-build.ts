// A worker is a build of its own: one script that holds RequireJS, the runtime and all that the worker imports.
// r.js runs one build at a time and cannot wait, so another process does it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { toSlashes } from '../../common/paths';
import { sourceText } from '../../common/source-text';
import { literal } from '../../common/text';
import { type Asset, workerResource } from '../../graph/assets';
import type { BuildConfig, WorkerProfile } from '../../requirejs/optimizer/profile';
import { portableConfig } from '../../requirejs/portable-config';
import type { Finder } from '../../resolve/types';
import { loaderError } from '../../runtime/errors';
import { PLUGIN_CODE } from '../../stored/plugin-code';
import { readTextFile } from './disk';
import { findRequireJs, isRemote } from './paths';

export interface AssetFile {
  name: string;
  content: Buffer;
}

export interface WorkerBuild extends WorkerProfile {
  pluginPath: string;
  /** What a worker takes over from the profile, such as `optimize`. */
  profile: Partial<BuildConfig>;
}

const SCRIPT = 'worker.js';

/** What a page would configure, and the call that starts the first module. */
function wrapper(resource: string, { folder }: WorkerBuild, { host, config, settings }: Finder): object {
  const { pluginId, options } = settings;
  const { fileExtension, pluginName } = options;
  const ownConfig = {
    ...portableConfig(config),
    paths: { ...config.paths, [pluginId]: undefined, babel: undefined },
    config: { ...config.config, es6: undefined, [pluginId]: { fileExtension, pluginName } },
  };
  const baseUrl = `new URL(${literal(`./${toSlashes(relative(folder, host.baseUrl))}/`.replace('//', '/'))},location.href).href`;
  return {
    start: `(function(){\n${readTextFile(findRequireJs('require.js', host.baseUrl))}
requirejs.config(${sourceText(ownConfig)});
requirejs.config({baseUrl:${baseUrl}});\n`,
    end: `\n;(${PLUGIN_CODE.startWorker})(self,${literal(resource)})(requirejs);\n}).call(self);`,
  };
}

/** r.js takes no fallbacks. */
function pathsOnDisk({ config, host }: Finder): Record<string, string | undefined> {
  const chosen = (paths: string[]): string | undefined => paths.find(path => !isRemote(path, host.baseUrl)) ?? paths[0];
  return Object.fromEntries(Object.entries(config.paths).map(([id, paths = []]) => [id, chosen([paths].flat())]));
}

function profileFor(worker: Asset, build: WorkerBuild, finder: Finder): object {
  const { pluginPath, profile, folder, around, disk } = build;
  const { host, config, settings } = finder;
  const resource = workerResource(worker, finder);
  return {
    optimize: 'none',
    ...profile,
    ...portableConfig(config),
    baseUrl: host.baseUrl,
    paths: { ...pathsOnDisk(finder), [settings.pluginId]: pluginPath.replace(/\.js$/, '') },
    config: { ...config.config, [settings.pluginId]: settings.options },
    include: [resource],
    out: `out/${SCRIPT}`,
    wrap: wrapper(resource, build, finder),
    wrapShim: true,
    findNestedDependencies: true,
    generateSourceMaps: false,
    pragmasOnSave: { ...profile.pragmasOnSave, excludeBabel: true },
    es6Worker: { folder, disk, around: [...around, worker.url] },
  };
}

/** `others` are the files that the worker names in its turn. */
export function buildWorker(
  worker: Asset,
  build: WorkerBuild,
  finder: Finder,
): { script: Buffer; others: AssetFile[] } {
  const { url } = worker;
  if (build.around.includes(url))
    throw loaderError('ES6_BUILD', `The workers ${build.around.join(' and ')} start each other. Pass one a URL.`, {
      url,
    });

  const scratch = mkdtempSync(join(tmpdir(), 'requirejs-es6-'));
  try {
    const profile = join(scratch, 'build.js');
    writeFileSync(profile, `(${sourceText(profileFor(worker, build, finder))})`);
    const { status, stderr, error } = spawnSync(process.execPath, [join(__dirname, 'cli.js'), 'build', profile], {
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status !== 0)
      throw loaderError('ES6_BUILD', `The worker ${url} cannot be built: ${error?.message ?? stderr.trim()}`, { url });

    const read = (name: string): Buffer => readFileSync(join(scratch, 'out', name));
    const others = readdirSync(join(scratch, 'out')).filter(name => name !== SCRIPT);
    return { script: read(SCRIPT), others: others.map(name => ({ name, content: read(name) })) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
