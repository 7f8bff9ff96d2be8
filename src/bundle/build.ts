// Runs the user's r.js on their profile, and does what it cannot: wait for packages to be shaken, minify current syntax, and map to the sources.
import { dirname } from 'node:path';
import { ignore, own } from '../common/objects';
import { parseResource } from '../common/resource';
import { locator } from '../common/text';
import { isFile, readCodeFile } from '../hosts/node/disk';
import { checkMinifySettings } from '../hosts/node/minify';
import { parsesAs } from '../hosts/node/readable';
import { ignoredByRJs } from '../hosts/node/uglify-options';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { loadOptimizer } from '../project/find-requirejs';
import { absolute } from '../project/inputs';
import { type BeforeLayer, type BuildWarning, type LayerProfile, minifies } from '../requirejs/optimizer/profile';
import { prepareBuild, type Profile, unwrapFailure } from '../requirejs/optimizer/run';
import { isLoaderError, loaderError, messageOf } from '../runtime/errors';
import { Output, type WrittenFile } from './output';
import { isRegistered, prepareToRegister, registerHooks } from './register';

export type { WrittenFile };

/** `es6`, or another name that the profile loads the plugin under. */
const isOurs = (plugin: string, { config }: Profile): boolean =>
  plugin === 'es6' || Object(own(config, plugin)).pluginName === plugin;

/**
 * r.js takes a layer's `name` for the path of a file, and so cannot build one that is named `es6!page`. Such a layer
 * becomes a new file in the module's place, which is where a page looks for `es6!page`.
 */
function withPlainNames(layers: LayerProfile[], profile: Profile): LayerProfile[] {
  const plainNames = new Map<string, string>();
  for (const { name = '' } of layers) {
    const parsed = parseResource(name);
    if (parsed && isOurs(parsed.plugin, profile)) plainNames.set(name, parsed.resource.replace(SCRIPT_EXTENSION, ''));
  }
  return layers.map(layer => {
    const { name = '', include = [], exclude } = layer;
    const plainName = plainNames.get(name);
    return {
      ...layer,
      ...(plainName && { name: plainName, create: true, include: [name, include].flat() }),
      ...(exclude && { exclude: exclude.map(id => plainNames.get(id) ?? id) }),
    };
  });
}

/** Before r.js has emptied `dir`. */
function checkMinifier(profile: Profile, buildFile: string, warn: (warning: BuildWarning) => void): void {
  if (!minifies(profile)) return;
  if (!/^uglify2?(\.|$)/.test(String(profile.optimize))) {
    const message = `optimize: "${profile.optimize}" is not available under Node. Use "uglify" or "none".`;
    throw loaderError('ES6_OPTIONS', message, { url: buildFile });
  }
  checkMinifySettings(profile);
  for (const name of ignoredByRJs(profile.uglify)) {
    const { text } = readCodeFile(buildFile);
    const message = `uglify.${name} has no effect, here or in r.js. Options go under compress, mangle or output.`;
    warn({ file: buildFile, ...locator(text)(Math.max(0, text.indexOf(name))), message });
  }
}

function explain(failure: unknown): unknown {
  const { cause, fileName, moduleTree } = unwrapFailure(failure);
  if (isLoaderError(cause)) return cause;
  const lines = [messageOf(cause).trim()];
  if (moduleTree?.length) lines.push(`  imported by ${moduleTree.join(' ← ')}`);
  if (fileName && isFile(fileName) && !parsesAs(2017, readCodeFile(fileName).text.replace(/^#!/, '//'))) {
    const advice =
      'If it is an ES module or has current syntax, put es6! before its id or the topmost one, or set the option "register".';
    lines.push(`r.js reads that file itself. ${advice}`);
  } else if (fileName && Object(cause).code === 'ENOENT') {
    const advice =
      'If it is TypeScript, JSX or an npm package, put es6! before its id or the topmost one, or set the option "register".';
    lines.push(`r.js looks for that file itself. ${advice}`);
  }
  return loaderError('ES6_BUILD', lines.join('\n'), { url: fileName }, cause);
}

export interface BuildResult {
  written: WrittenFile[];
  warnings: BuildWarning[];
}

/** `settings` are `key=value`, as for r.js. */
export async function build(profilePath: string, settings: string[]): Promise<BuildResult> {
  const buildFile = absolute(profilePath);
  if (!isFile(buildFile))
    throw loaderError('ES6_OPTIONS', `The profile ${buildFile} does not exist.`, { url: buildFile });
  const rjs = loadOptimizer(dirname(buildFile));
  const { profile, run } = await prepareBuild(rjs, buildFile, settings);
  // Each once, though its file may be in several layers.
  const warnings = new Map<string, BuildWarning>();
  const warn = (warning: BuildWarning): void => void warnings.set(JSON.stringify(warning), warning);
  const overrides = (profile.modules ?? []).flatMap(({ override }) => override ?? []);
  for (const override of [{}, ...overrides]) checkMinifier({ ...profile, ...override }, buildFile, warn);
  if (profile.dir && profile.modules) profile.modules = withPlainNames(profile.modules, profile);
  const registers = isRegistered(profile);
  if (registers) prepareToRegister(profile);

  const output = new Output(warn);
  let beforeLayer: BeforeLayer = async () => ignore;
  profile.es6Build = {
    warn,
    describeFile: (path, notes) => output.notes.set(path, notes),
    describeAsset: (path, content) => output.assets.set(path, content),
    describeOwnCode: parts => parts.forEach(part => output.ownCode.add(part)),
    beforeEachLayer(step) {
      beforeLayer = step;
    },
  };
  try {
    const { hooksFor, optimize } = output;
    await run({
      hooksFor,
      optimize,
      contextHooks: context => (registers ? registerHooks(rjs, context) : []),
      beforeLayer: (key, written) => beforeLayer(key, written),
    });
  } catch (failure) {
    throw explain(failure);
  }
  return { written: [...output.written, ...output.writtenAssets()], warnings: [...warnings.values()] };
}
