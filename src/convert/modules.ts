// Writes one module of the output. Every id in it becomes an id of the output, so that no configuration is needed.
import { own } from '../shared/objects';
import { dirname, relative } from 'node:path';
import type { Rewritten } from '../formats/syntax/edits';
import { isDialect } from '../formats/languages';
import { GLOBAL_OBJECT, literal } from '../shared/text';
import type { CompileOptions, Request } from '../formats/types';
import { isFile } from '../hosts/node/disk';
import { joinPath } from '../resolve/resolver';
import { exactId, pathsOf } from '../loader/ids';
import { storedText } from '../hosts/node/compile-to-store';
import { filePath, toSlashes } from '../hosts/node/paths';
import { mapFileComment, mapFileText } from '../hosts/node/map-file';
import { absolute, isWithin } from '../project/inputs';
import type { Project, Target, Unit } from '../project/project';
import { BODY, commonJsEntry, commonJsFiles, FILES } from './commonjs-files';
import type { Names } from './naming';
import { digest, type Planned } from './output';

export interface Conversion {
  project: Project;
  names: Names;
  root: string;
  out: string;
  /** The runtime's id. */
  pluginId: string;
  /** Stands for the release and the options. */
  stamp: string;
  maps: boolean;
  /** Scripts that must wait for their turn. Any other may be meant for a script tag, and is left alone. */
  deferred: Set<Unit>;
  /** Where a request leads, if to something that is converted. */
  follow(request: Pick<Request, 'specifier'>, importer: Unit): Target;
}

/** What a package's `browser` field puts in place of a module. */
export const EMPTY_ID = 'npm/empty';

export const textFile = (name: string, text: string): Planned => ({ name, recipe: digest(text), content: () => text });

export const shimOf = (
  { config }: Project,
  { place }: Unit,
): { deps?: string[]; exports?: string; init?: unknown } | undefined => own(config.shim, place.id);

/** The file behind another plugin's resource, if there is one, and its name in the output. */
export function resourceOf(
  { project, names, root }: Conversion,
  resource: string,
  unit: Unit,
): { path: string; name: string } | undefined {
  const isRelative = resource.startsWith('.');
  const path = isRelative
    ? absolute(dirname(unit.path), resource)
    : filePath(pathsOf(resource, project.config)[0]!, project.config);
  const name = isWithin(root, path)
    ? toSlashes(relative(root, path))
    : isRelative
      ? joinPath(names.idOf(unit), resource)
      : resource;
  return isFile(path) && !/^(\.\.)?\//.test(name) ? { path, name } : undefined;
}

function outputSpecifier(conversion: Conversion, request: Pick<Request, 'specifier' | 'lazy'>, unit: Unit): string {
  const { names, pluginId, follow } = conversion;
  const { specifier } = request;
  const target = follow(request, unit);
  const [, prefix, resource] = /^(.+?)!(.*)/.exec(target.id) ?? [];
  if (prefix) {
    const plugin = follow({ specifier: prefix }, unit).unit;
    return `${plugin ? names.idOf(plugin) : prefix}!${(!resource!.startsWith('.') && resourceOf(conversion, resource!, unit)?.name) || resource}`;
  }
  const id = target.unit ? names.idOf(target.unit) : target.empty ? EMPTY_ID : target.id;
  if (unit.facts!.kind === 'esm' || request.lazy === 'import') return target.unit ? exactId(id) : id;
  if (unit.facts!.commonJs && target.unit?.facts?.commonJs) return id + BODY;
  // Only through the runtime can such an id be fetched.
  if (specifier.includes('!') || /[#%]/.test(id)) return `${pluginId}!${id}`;
  // An AMD file changes only where it must.
  const asWritten = specifier.startsWith('.') ? joinPath(names.idOf(unit), specifier) : specifier;
  return (asWritten === id && !unit.facts!.commonJs) || (!target.unit && !target.empty) ? specifier : id;
}

function shimText(conversion: Conversion, unit: Unit): CompileOptions['shim'] {
  const shim = unit.facts!.kind === 'script' && shimOf(conversion.project, unit);
  if (!shim) return undefined;
  const fromInit =
    shim.init && `(${String(shim.init).replace(/^init\b/, 'function')}).apply(${GLOBAL_OBJECT},arguments)`;
  const fromGlobal =
    shim.exports &&
    GLOBAL_OBJECT +
      shim.exports
        .split('.')
        .map(key => `[${literal(key)}]`)
        .join('');
  return {
    dependencies: literal((shim.deps ?? []).map(specifier => outputSpecifier(conversion, { specifier }, unit))),
    value: [fromInit, fromGlobal].filter(Boolean).join('||'),
  };
}

/** What an AMD file or a script must be compiled with, beyond the usual. */
function editsFor(conversion: Conversion, unit: Unit, specifiers: string[]): Partial<CompileOptions> {
  const { kind, requests } = unit.facts!;
  const extra: Partial<CompileOptions> = {};
  if (kind === 'esm') return extra;
  const renames = requests.flatMap(({ specifier }, index) =>
    specifiers[index] === specifier ? [] : [[specifier, specifiers[index]!]],
  );
  const shim = shimText(conversion, unit);
  if (renames.length) extra.renames = Object.fromEntries(renames);
  if (requests.some(({ lazy }) => lazy === 'import')) extra.pluginId = conversion.pluginId;
  if (shim || conversion.deferred.has(unit)) Object.assign(extra, { store: 'file', shim });
  return extra;
}

export function moduleFiles(conversion: Conversion, unit: Unit): Planned[] {
  const { project, names, out, pluginId, stamp, maps, follow } = conversion;
  const { kind, requests, commonJs } = unit.facts!;
  const id = names.idOf(unit);
  const name = id + (commonJs ? FILES : '') + '.js';
  const specifiers = requests.map(request => outputSpecifier(conversion, request, unit));
  const extra = editsFor(conversion, unit, specifiers);
  const isEdited = Object.keys(extra).length > 0;

  function write(): Rewritten {
    const { options, compile } = project.settings;
    const compiled = (!isEdited && unit.compiled) || project.compile(unit, extra);
    const wrapped =
      commonJs &&
      commonJsFiles(
        id,
        compiled,
        specifiers.filter((_, index) => !follow(requests[index]!, unit).missing),
      );
    const how = {
      pluginId,
      specifiers,
      define: 'define',
      named: false,
      strict: compile.strict,
      minified: options.minified,
    };
    return storedText({ id, name: unit.place.type ? id : name }, { ...compiled, ...wrapped }, how);
  }
  let written: Rewritten | undefined;
  const result = (): Rewritten => (written ??= write());

  const recipe = digest(
    JSON.stringify([stamp, unit.textHash, id, specifiers, extra, maps && relative(out, unit.path)]),
  );
  const hasMap = maps && !unit.place.type && (kind === 'esm' || commonJs || isEdited || isDialect(unit.path));
  const files: Planned[] = [{ name, recipe, content: () => result().code + (hasMap ? mapFileComment(name) : '') }];
  if (hasMap)
    files.push({ name: name + '.map', recipe, content: () => mapFileText(result().map!, absolute(out, name)) });
  if (commonJs) files.push(textFile(id + '.js', commonJsEntry(id)));
  return files;
}
