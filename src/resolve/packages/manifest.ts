// A package.json, with each field either of its proper type or left out.
import { hasOwn, isTable, type Table } from '../../common/objects';
import { pathWithin } from '../../common/paths';
import { isDeclarationFile, isTypeScript } from '../../syntax/languages';
import type { Package, PackageFile } from './types';

export interface Manifest extends Package {
  type?: string;
  main?: string;
  module?: string;
  /** The `types` field, where that names a source and not a declaration. */
  source?: string;
  /** The `browser` field as a string. */
  browser?: string;
  /** The `browser` field as an object. */
  replacements: Table;
  exports: unknown;
  imports?: Table;
  /** With the optional ones. */
  dependencies: Table;
  peerDependencies: Table;
  /** The dependencies and peers that it can do without. */
  optional: string[];
  /** Every package that `npm install` would bring. */
  listed: string[];
  /** The packages whose version an application forces on all that depend on them. */
  overrides: string[];
}

export const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value ? value : undefined);

const tableOf = (value: unknown): Table => (isTable(value) ? value : {});

/** A key may lead to the name through others, as in `a/b`, `a>b` and `{ a: { b } }`, and may end in a range. */
const overriddenNames = (table: unknown): string[] =>
  Object.entries(tableOf(table)).flatMap(([key, inner]) => [
    /((?:@[^/>]+\/)?[^/>@]+)(@[^/]*)?$/.exec(key)?.[1] ?? key,
    ...overriddenNames(inner),
  ]);

export function toManifest(json: Table, folder: string): Manifest {
  const { sideEffects } = json;
  const types = textOf(json.types) ?? textOf(json.typings);
  const lists = [json.dependencies, json.devDependencies, json.optionalDependencies, json.peerDependencies];
  const peers = tableOf(json.peerDependenciesMeta);
  const optionalPeers = Object.keys(peers).filter(name => tableOf(peers[name]).optional);
  return {
    name: textOf(json.name) ?? folder.replace(/^.*?((@[^/]+\/)?[^/]*)$/, '$1'),
    version: textOf(json.version),
    folder,
    sideEffects: Array.isArray(sideEffects) ? sideEffects.filter(textOf) : sideEffects !== false,
    type: textOf(json.type),
    main: textOf(json.main),
    module: textOf(json.module),
    source: types && isTypeScript(types) && !isDeclarationFile(types) ? types : undefined,
    browser: textOf(json.browser),
    replacements: tableOf(json.browser),
    exports: json.exports ?? undefined,
    imports: isTable(json.imports) ? json.imports : undefined,
    dependencies: { ...tableOf(json.dependencies), ...tableOf(json.optionalDependencies) },
    peerDependencies: tableOf(json.peerDependencies),
    optional: [...Object.keys(tableOf(json.optionalDependencies)), ...optionalPeers],
    listed: lists.flatMap(list => Object.keys(tableOf(list))),
    overrides: [json.overrides, json.resolutions, tableOf(json.pnpm).overrides].flatMap(overriddenNames),
  };
}

export const insistsOn = ({ dependencies, peerDependencies, optional }: Manifest, name: string): boolean =>
  (hasOwn(dependencies, name) || hasOwn(peerDependencies, name)) && !optional.includes(name);

export const toPackage = ({ name, version, folder, sideEffects }: Manifest): Package => ({
  name,
  version,
  folder,
  sideEffects,
});

export function moduleTypeOf(url: string, { type, folder }: Manifest): PackageFile['moduleType'] {
  if (/\.m[jt]s$/.test(url)) return 'module';
  if (/\.c[jt]s$/.test(url)) return 'commonjs';
  const typeApplies = /\.[jt]sx?$/.test(url) && pathWithin(folder, url) !== undefined;
  return typeApplies && (type === 'module' || type === 'commonjs') ? type : undefined;
}
