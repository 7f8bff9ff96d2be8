// Why a request found no file, and what to do about it.
import { nearMiss } from '../../common/near-miss';
import { hasOwn } from '../../common/objects';
import { withoutQuery } from '../../common/paths';
import { isJsx } from '../../syntax/languages';
import type { Manifest } from './manifest';
import { splitSpecifier } from './names';
import { exportsTable } from './subpath-map';
import type { Missing, PackageRequest } from './types';

const LAYOUT_ADVICE =
  'Install with "pnpm install --node-linker=hoisted" or "bun install --linker=hoisted", or load a build, which does follow it.';
const JSX_ADVICE = 'JSX needs it, unless "jsxImportSource" in tsconfig.json names another library.';
const LISTED_SUBPATHS = 8;
/** As in `@/cart` and `~/cart`. npm has no such names. */
const ALIAS = /^(@\/|~)/;

function missing(reason: Missing['reason'], { importerPackage }: PackageRequest, text: string): Missing {
  const asker = importerPackage ? `The importer is in the package "${importerPackage.name}". ` : '';
  return { kind: 'missing', reason, explanation: asker + text, isOptional: reason === 'needs-node' };
}

/** What is known of a package that was not found. */
export interface Absence {
  name: string;
  /** The package.json of the importer's package, or of the application. */
  asker?: Manifest;
  /** The packages that are there. */
  installed: string[];
}

/** Anyone can publish a package under a slip or a RequireJS id, so only a name from package.json is ever advised. */
function remedyFor({ name, asker, installed }: Absence, { importerPackage }: PackageRequest): string {
  const listed = asker?.listed ?? [];
  if (listed.includes(name) && !importerPackage) return `Run "npm install ${name}".`;
  if (importerPackage && hasOwn(asker?.dependencies, name)) return 'Run "npm install".';
  if (hasOwn(asker?.peerDependencies, name)) return 'It is a peer dependency, which your own package.json must list.';
  const meant = nearMiss(name, [...listed, ...installed]);
  if (meant) return `Did you mean "${meant}"?`;
  const unlisted = asker && !importerPackage ? `Nor does ${asker.folder}/package.json list it. ` : '';
  return `${unlisted}Check the name, "baseUrl" and "paths".`;
}

export function notInstalled(request: PackageRequest, absence: Absence, nodeModules: string | undefined): Missing {
  const { name } = absence;
  const place = nodeModules ? ` in ${nodeModules}` : '';
  const explanation = ALIAS.test(name)
    ? 'If it is an alias, give it in "paths", of RequireJS or of tsconfig.json.'
    : `The package "${name}" is not installed${place}. ${remedyFor(absence, request)}`;
  const mayBeImplied = name === 'react' && isJsx(withoutQuery(request.importerUrl));
  return missing('not-installed', request, mayBeImplied ? `${explanation} ${JSX_ADVICE}` : explanation);
}

/** A page cannot always tell that pnpm is the cause, since many servers hide the files that show it. */
export function dependencyNotInstalled(request: PackageRequest, name: string): Missing {
  return missing(
    'not-installed',
    request,
    `Its dependency "${name}" is not installed. Run "npm install". ` +
      `If you use pnpm or bun, a page cannot follow its layout. ${LAYOUT_ADVICE}`,
  );
}

export function notServed(request: PackageRequest, absence: Absence, nodeModules: string | undefined): Missing {
  const explanation = nodeModules
    ? `The folder ${nodeModules} does not seem to be served. Serve it, or set the option nodeModules to one that is. ` +
      `If it is served, "${absence.name}" is not in it. ${remedyFor(absence, request)}`
    : `If "${absence.name}" is an npm package, serve node_modules and set the option nodeModules to that folder.`;
  return missing('not-served', request, explanation);
}

export function hiddenByPnpm(request: PackageRequest, name: string): Missing {
  return missing('pnpm', request, `pnpm links "${name}" in a layout that a page cannot follow. ${LAYOUT_ADVICE}`);
}

export function otherVersion(request: PackageRequest, { name, version, folder }: Manifest, range: string): Missing {
  return missing(
    'pnpm',
    request,
    `It asks for "${range}", and ${folder} holds ${name} ${version}, which does not fit. Run "npm install". ` +
      `If you use pnpm or bun, the right version is in a layout that a page cannot follow. ${LAYOUT_ADVICE}`,
  );
}

export function needsNode(request: PackageRequest, specifier: string): Missing {
  const name = splitSpecifier(specifier).name.replace(/^node:/, '');
  const owner = request.importerPackage;
  const advice = owner ? `The package "${owner.name}" needs Node: use one that is made for browsers` : 'Do without it';
  return missing(
    'needs-node',
    request,
    `"${specifier}" is a module of Node's, which a page does not have. ` +
      `${advice}, or give a stand-in for ${name} with paths: { "${specifier}": … }.`,
  );
}

export function notExported(request: PackageRequest, owner: Manifest, subpath: string): Missing {
  const table = exportsTable(owner.exports);
  const start = `The subpath "${subpath}" is not exported by the package "${owner.name}"`;
  if (table[subpath])
    return missing('not-exported', request, `${start} for browsers. See "exports" in its package.json.`);
  const offered = Object.keys(table).filter(key => table[key] !== null);
  const meant = nearMiss(
    subpath.slice(2),
    offered.map(key => key.slice(2)),
  );
  if (meant) return missing('not-exported', request, `${start}. Did you mean "${owner.name}/${meant}"?`);
  const more = offered.length > LISTED_SUBPATHS ? ', and more: see "exports" in its package.json' : '';
  const list = offered.slice(0, LISTED_SUBPATHS).map(key => `"${owner.name}${key.slice(1)}"`);
  return missing('not-exported', request, `${start}. It offers ${list.join(', ') || 'nothing'}${more}.`);
}

export function notInImports(request: PackageRequest, scope: Manifest | undefined): Missing {
  const explanation = scope
    ? `"imports" in ${scope.folder}/package.json gives it no target for browsers.`
    : 'Such a name comes from "imports" in a package.json, and none can be read in a folder above the importer.';
  return missing('not-exported', request, explanation);
}

export function noSuchFile(request: PackageRequest, owner: Manifest, path: string): Missing {
  const lack = path === '.' ? 'no main file' : `no file "${path}"`;
  return missing(
    'no-such-file',
    request,
    `The package "${owner.name}" has ${lack} in ${owner.folder}. Check the name, or install or build the package again.`,
  );
}

export function badManifest(request: PackageRequest, fault: string): Missing {
  return missing('bad-manifest', request, `${fault}. Mend that file, or install the package again.`);
}
