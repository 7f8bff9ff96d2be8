// Why a request found no file, and what to do about it.
import { withoutQuery } from '../../common/paths';
import { isJsx } from '../../syntax/languages';
import type { Manifest } from './manifest';
import { splitSpecifier } from './specifier';
import { exportsTable } from './subpath-map';
import type { Missing, PackageRequest } from './types';

const PNPM_ADVICE = 'Install with "--node-linker=hoisted", or load a build, which does follow it.';
const JSX_ADVICE = 'JSX needs it, unless "jsxImportSource" in tsconfig.json names another library.';
const LISTED_SUBPATHS = 8;
/** As in `@/cart` and `~/cart`. npm has no such names. */
const ALIAS = /^(@\/|~)/;

function missing(reason: Missing['reason'], { importerPackage }: PackageRequest, text: string): Missing {
  const asker = importerPackage ? `The importer is in the package "${importerPackage.name}". ` : '';
  return { kind: 'missing', reason, explanation: asker + text, isOptional: reason === 'needs-node' };
}

export function notInstalled(request: PackageRequest, name: string, nodeModules: string | undefined): Missing {
  const place = nodeModules ? ` in ${nodeModules}` : '';
  const explanation = ALIAS.test(name)
    ? 'If it is an alias, give it in "paths", of RequireJS or of tsconfig.json.'
    : `The package "${name}" is not installed${place}. Run "npm install ${name}".`;
  const mayBeImplied = name === 'react' && isJsx(withoutQuery(request.importerUrl));
  return missing('not-installed', request, mayBeImplied ? `${explanation} ${JSX_ADVICE}` : explanation);
}

/** A page cannot always tell that pnpm is the cause, since many servers hide the files that show it. */
export function dependencyNotInstalled(request: PackageRequest, name: string): Missing {
  return missing(
    'not-installed',
    request,
    `Its dependency "${name}" is not installed. Run "npm install". ` +
      `If you use pnpm, a page cannot follow its layout. ${PNPM_ADVICE}`,
  );
}

export function notServed(request: PackageRequest, name: string, nodeModules: string | undefined): Missing {
  const explanation = nodeModules
    ? `The folder ${nodeModules} does not seem to be served. Serve it, or set the option nodeModules to one that is. ` +
      `If it is served, run "npm install ${name}".`
    : `If "${name}" is an npm package, serve node_modules and set the option nodeModules to that folder.`;
  return missing('not-served', request, explanation);
}

export function hiddenByPnpm(request: PackageRequest, name: string): Missing {
  return missing('pnpm', request, `pnpm links "${name}" in a layout that a page cannot follow. ${PNPM_ADVICE}`);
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
