// A tree of sources as the plugin would see it: what each file is, and where each of its imports leads.
import { relative } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { hash } from '../shared/text';
import type { Compiled, CompileOptions, Request, Source } from '../formats/types';
import { isFile, readTextFile } from '../hosts/node/disk';
import { requireJsSide } from '../requirejs/amd-side';
import { createResolver, type Place } from '../resolve/resolver';
import { ABSOLUTE, escapeId, usualExtension } from '../loader/ids';
import { createNaming } from '../loader/naming';
import { compileToStore } from '../hosts/node/compile-to-store';
import { filePath, isRemote, toSlashes, withRelativePaths } from '../hosts/node/paths';
import { nodeServices } from '../hosts/node/services';
import type { Config } from '../requirejs/types';
import { readSettings, type Settings } from '../options/settings';
import { isLoaderError } from '../runtime/errors';
import { BUILT_IN } from '../runtime/record';
import { compileCommonJs, isCommonJs, PROCESS } from '../formats/commonjs/commonjs';
import { configure } from './config';
import { type Fault, faultIn, faultOf } from './faults';
import type { ProjectOptions } from './options';
import { createPackageFinder, type Package } from './packages';
import { compileFromTheEnd, isWorthAWorker } from './second-core';

/** What is known of a file without its code. */
export type Facts = Pick<Compiled, 'kind' | 'requests' | 'defines' | 'shape' | 'configures'> & { commonJs?: boolean };

export interface Unit {
  path: string;
  /** The path, with whatever makes another module of the same file. */
  key: string;
  place: Place;
  package?: Package;
  text?: string;
  textHash?: string;
  /** Absent if the file has a fault. */
  facts?: Facts;
  /** Kept from finding the facts, so that most files are compiled once. */
  compiled?: Compiled;
}

/** With no unit, the id is RequireJS's. `missing` says why nothing was found. */
export interface Target {
  id: string;
  unit?: Unit;
  /** The file that has a `define` of this name. */
  definer?: Unit;
  missing?: string;
  /** A package's `browser` field puts nothing in its place. */
  empty?: boolean;
}

export interface Project {
  config: Config;
  settings: Settings;
  faults: Fault[];
  /** Reads and compiles files. From then on, the names that they define count as found. */
  open(paths: string[]): Promise<Unit[]>;
  /** Reads and compiles a file that an import led to. */
  read(unit: Unit): Unit;
  targetOf(request: Pick<Request, 'specifier'> & Partial<Request>, importer: Unit | undefined): Target;
  compile(unit: Unit, extra: Partial<CompileOptions>): Compiled;
  /** Reports progress, and lets a signal through. */
  breathe(): Promise<void>;
}

export interface ProjectSetup extends ProjectOptions {
  root: string;
  maps?: boolean;
  /** Facts from an earlier run, for a file with this text. */
  knownFacts?(unit: Unit, settings: Settings): Facts | undefined;
}

export const missingFault = (unit: Unit, request: Request, { missing }: Target): Fault =>
  faultIn(unit, 'ES6_NOT_FOUND', request, missing!);

export function openProject(setup: ProjectSetup): Project {
  const { context } = configure(setup, setup.root);
  const amd = requireJsSide(context, 'es6');
  const naming = createNaming(amd, 'es6');
  const config = withRelativePaths(context.config);
  const settings = readSettings(naming.options(), 'es6');
  const services = nodeServices(settings, { config });
  const options: CompileOptions = { ...settings.compile, maps: setup.maps };
  // What the page would leave to RequireJS is still a file to find.
  const resolve = createResolver({
    config: { ...config, shim: {} },
    options: () => ({ ...settings.options, skipModules: [], onlyAmd: false }),
    resolve: naming.resolve,
    normalize: amd.normalize,
  });
  const findInPackages = createPackageFinder();
  const units = new Map<string, Unit>();
  const definers = new Map<string, Unit>();
  const started = new Set<Unit>();
  const faults: Fault[] = [];
  let lastBreath = Date.now();

  function unitAt(path: string, place: Place, owner?: Package): Unit {
    const key = path + (/\?.*/.exec(place.path)?.[0] ?? '') + (place.type ? ` ${place.type}` : '');
    if (!units.has(key)) units.set(key, { path, key, place, package: owner });
    return units.get(key)!;
  }

  /** The id that the page would most likely use: that of the nearest `paths` entry above the file. */
  function placeOf(path: string, type?: string): Place {
    const fromBase = toSlashes(relative(config.baseUrl, path));
    const extension = settings.options.fileExtension ?? '.js';
    const stem =
      fromBase.endsWith(extension) && usualExtension(fromBase.slice(0, -extension.length))
        ? fromBase.slice(0, -extension.length)
        : fromBase;
    const [name, folder] = Object.entries(config.paths)
      .flatMap(([key, paths]) => [paths!].flat().map(entry => [key, entry.replace(/^\.\/|\/$/g, '')] as const))
      .filter(([, entry]) => stem === entry || stem.startsWith(entry + '/'))
      .sort((a, b) => b[1].length - a[1].length)[0] ?? ['', ''];
    const id = name + stem.slice(folder.length);
    return { id, name: id + fromBase.slice(stem.length), path: escapeId(fromBase), type };
  }

  const sourceOf = ({ place, path, text }: Unit): Source => ({
    id: place.id,
    name: place.name,
    type: place.type,
    url: path,
    text: text!,
  });

  function compile(unit: Unit, extra: Partial<CompileOptions>): Compiled {
    const merged = { ...options, ...extra };
    if (unit.package) merged.strict = unit.package.type === 'module' && !unit.path.endsWith('.cjs');
    if (unit.package && unit.text!.includes('process.env.NODE_ENV')) merged.globals = { process: PROCESS };
    return unit.facts?.commonJs
      ? compileCommonJs(sourceOf(unit), merged)
      : compileToStore(sourceOf(unit), merged, services);
  }

  function findFacts(unit: Unit): Facts {
    let commonJs: boolean;
    try {
      unit.compiled ??= compile(unit, {});
      commonJs = !!unit.package && !unit.place.type && isCommonJs(unit.compiled, unit.text!);
    } catch (error) {
      // CommonJS may `return` at its top.
      if (!unit.package || !isLoaderError(error) || !/return/i.test(error.message)) throw error;
      commonJs = true;
    }
    if (commonJs) unit.compiled = compileCommonJs(sourceOf(unit), options);
    const { kind, requests, defines, shape, configures } = unit.compiled!;
    return { kind, requests, defines, shape, configures, commonJs };
  }

  function attempt(unit: Unit, step: () => void): void {
    try {
      step();
    } catch (error) {
      faults.push(faultOf(unit, error));
      started.add(unit);
    }
  }

  const readText = (unit: Unit): void =>
    attempt(unit, () => {
      unit.text = readTextFile(unit.path, settings.maxFileSize);
      unit.textHash = hash(unit.text);
      unit.facts = setup.knownFacts?.(unit, settings);
    });

  function read(unit: Unit): Unit {
    if (unit.text === undefined && !started.has(unit)) readText(unit);
    if (!started.has(unit)) attempt(unit, () => (unit.facts ??= findFacts(unit)));
    started.add(unit);
    for (const name of unit.facts?.defines ?? []) if (!definers.has(name)) definers.set(name, unit);
    return unit;
  }

  async function breathe(): Promise<void> {
    if (Date.now() - lastBreath > 15) {
      setup.onProgress?.(started.size, units.size);
      await nextTurn();
      lastBreath = Date.now();
    }
    setup.signal?.throwIfAborted();
  }

  async function open(paths: string[]): Promise<Unit[]> {
    const opened = paths.map(path => unitAt(path, placeOf(path)));
    opened.forEach(readText);
    const unknown = new Map(
      opened.filter(unit => unit.text !== undefined && !unit.facts).map(unit => [sourceOf(unit), unit]),
    );
    const sources = [...unknown.keys()];
    const workerSetup = { settings, options, config: { baseUrl: config.baseUrl, paths: config.paths } };
    const stop = isWorthAWorker(sources, options)
      ? compileFromTheEnd(sources, workerSetup, (source, compiled) => (unknown.get(source)!.compiled ??= compiled))
      : undefined;
    try {
      for (const unit of opened) {
        await breathe();
        read(unit);
      }
    } finally {
      stop?.();
    }
    setup.onProgress?.(started.size, units.size);
    return opened;
  }

  function inPackages(specifier: string, type: string | undefined, importer: Unit | undefined): Target | undefined {
    const found = findInPackages(
      specifier,
      importer?.path ?? config.baseUrl + 'index.js',
      importer?.package,
      !!importer?.facts?.commonJs,
    );
    if (!found?.path) return found && { id: specifier, empty: true };
    return {
      id: specifier,
      unit: unitAt(
        found.path,
        placeOf(found.path, type ?? (found.path.endsWith('.json') ? 'json' : undefined)),
        found.package,
      ),
    };
  }

  const targetOf: Project['targetOf'] = (request, importer) => {
    const { specifier, type } = request;
    try {
      if (
        importer?.package &&
        !(importer.facts?.kind === 'amd' && !importer.facts.commonJs && BUILT_IN.test(specifier))
      ) {
        return (
          inPackages(specifier, type, importer) ?? {
            id: specifier,
            missing: `Cannot find the package "${specifier}", which ${importer.package.name} needs.`,
          }
        );
      }
      const { id, places } = resolve(request, importer && { ...importer.place, compiled: importer.facts! });
      const place = places.find(candidate => isFile(filePath(candidate.path, config)));
      if (place) return { id, unit: unitAt(filePath(place.path, config), place) };
      if (definers.has(id)) return { id, definer: definers.get(id) };
      if (!places.length || places.some(({ path }) => isRemote(path))) return { id };
      const isBare = !/^(.*!)?\./.test(specifier) && !ABSOLUTE.test(id);
      const looked =
        toSlashes(relative('.', filePath(places[0]!.path, config))) + (isBare ? ', nor in node_modules' : '');
      return (
        (isBare && inPackages(specifier.replace(/.*!/, ''), type, importer)) || {
          id,
          missing: `Cannot find "${specifier}": it is not at ${looked}.`,
        }
      );
    } catch (error) {
      if (!isLoaderError(error)) throw error;
      return { id: specifier, missing: error.message };
    }
  };

  return { config, settings, faults, open, read, targetOf, compile, breathe };
}
