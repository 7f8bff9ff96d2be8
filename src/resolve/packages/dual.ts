// Which files stand in for a CommonJS build. It follows from package.json alone, and so not from who asks or how.
import type { Table } from '../../common/objects';
import { inFolder } from '../../common/paths';
import { memoize } from '../../common/task';
import { type Manifest, moduleTypeOf } from './manifest';
import { exportsTable, lookUp } from './subpath-map';
import type { PackageOptions } from './types';

type Mode = PackageOptions['mode'];

/** What `import` gets for a subpath, if Node's `require` would get other code. It may hold a `*`. */
function importOnlyTarget(owner: Manifest, table: Table, subpath: string, mode: Mode): string | undefined {
  const [target, required, imported] = [
    ['browser', 'module', 'import'],
    ['node', 'require'],
    ['node', 'import'],
  ].map(conditions => {
    const found = lookUp({ [subpath]: table[subpath] }, subpath, [...conditions, mode]);
    return found.kind === 'target' ? inFolder(owner.folder, found.target) : undefined;
  });
  if (required === undefined || required === target) return undefined;
  // `type` alone does not tell, since a CommonJS build may lie in a package of type "module".
  const isEsOnly = required === imported && moduleTypeOf(required, owner) === 'module';
  return isEsOnly ? undefined : target;
}

function matches(pattern: string, url: string): boolean {
  const [start = '', ...rest] = pattern.split('*');
  return rest.length ? url.startsWith(start) && url.endsWith(rest[rest.length - 1] ?? '') : url === pattern;
}

/** `browser` or `module` takes the place of a `main` that is CommonJS. */
export function replacesMain(manifest: Manifest): boolean {
  const { folder, browser, module, main = 'index.js' } = manifest;
  const mainUrl = inFolder(folder, main);
  return inFolder(folder, browser ?? module ?? main) !== mainUrl && moduleTypeOf(mainUrl, manifest) !== 'module';
}

export function dualTester(mode: Mode): (owner: Manifest, url: string) => boolean {
  const patternsOf = memoize((owner: Manifest) =>
    [exportsTable(owner.exports), owner.imports ?? {}].flatMap(table =>
      Object.keys(table).flatMap(subpath => importOnlyTarget(owner, table, subpath, mode) ?? []),
    ),
  );

  return (owner, url) => {
    // With no `exports`, any file may be what a folder's own package.json offers.
    if (owner.exports === undefined) return replacesMain(owner);
    return patternsOf(owner).some(pattern => matches(pattern, url));
  };
}
