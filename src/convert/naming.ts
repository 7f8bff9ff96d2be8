// Gives each module its id in the output, which is also its file's name there.
import { basename, relative } from 'node:path';
import { hash } from '../shared/text';
import { toSlashes } from '../hosts/node/paths';
import { BUILT_IN } from '../runtime/record';
import { isWithin } from '../project/inputs';
import type { Package } from '../project/packages';
import type { Unit } from '../project/project';

const withoutExtension = (name: string): string => name.replace(/\.([cm]?js|m?ts|[jt]sx)$/, '');

export interface Names {
  idOf(unit: Unit): string;
  /** Takes a name if it is free and can be a file's. */
  claim(id: string): boolean;
}

/** `reserved` are the names of files that are copied, and of the runtime. */
export function createNames(root: string, units: Unit[], reserved: string[]): Names {
  const taken = new Set(reserved);
  const ids = new Map<Unit, string>();
  const folders = new Map<Package, string>();

  // RequireJS reads an id that ends in `.js`, or holds `:`, `?` or `!`, as something else.
  const claim = (id: string): boolean =>
    !BUILT_IN.test(id) &&
    !/^\/|(^|\/)\.\.?(\/|$)|[:?!]|\.js$/.test(id) &&
    !taken.has(id + '.js') &&
    !!taken.add(id + '.js');

  /** Two installs of one version may have different dependencies, so even they are kept apart. */
  function folderOf(owner: Package): string {
    const plain = `npm/${owner.name}@${owner.version ?? '0'}`;
    if (!folders.has(owner))
      folders.set(owner, [...folders.values()].includes(plain) ? `${plain}-${folders.size}` : plain);
    return folders.get(owner)!;
  }

  function wishes({ path, key, place, package: owner, facts }: Unit): string[] {
    const name = owner
      ? `${folderOf(owner)}/${toSlashes(relative(owner.folder, path))}`
      : isWithin(root, path)
        ? toSlashes(relative(root, path))
        : place.name.replace(/^(\.\.\/)+/, 'outside/');
    const spare = `${withoutExtension(name).replace(/[:?!]|\.\.\/|^\//g, '_')}-${hash(toSlashes(relative(root, key)))}`;
    if (key.includes('?')) return [spare];
    // A file that names itself, as jQuery does, answers to no other id.
    return [
      ...(facts?.defines?.includes(place.id) ? [place.id] : []),
      withoutExtension(name),
      name,
      spare,
      `${basename(spare)}`,
    ];
  }

  // `x.js` has the first claim to `x`, before `x.ts`.
  const rank = (unit: Unit): number =>
    Number(!isWithin(root, unit.path) || !!unit.package) * 2 + Number(!unit.path.endsWith('.js'));
  for (const unit of [...units].sort((a, b) => rank(a) - rank(b))) ids.set(unit, wishes(unit).find(claim)!);
  return { idOf: unit => ids.get(unit)!, claim };
}
