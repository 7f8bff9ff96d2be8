// Where an import may pass a barrel by, and what that makes of the importer's record.
import type { ModuleShape } from '../runtime/record';
import type { File, FileEdge } from './types';

export const mayBeBarrel = (file: File): boolean =>
  !!file.package && !!(file.analysis.shape?.forwards || file.analysis.shape?.stars);

/** The names that an edge's importer takes through it, if it is an ES module that takes names and nothing else. */
export function namesTakenThrough(edge: FileEdge): string[] | undefined {
  const { analysis, edges } = edge.importer;
  const { imports = [], forwards = [], stars = [] } = analysis.shape ?? {};
  const from = edges.indexOf(edge);
  const names = [...imports, ...forwards].filter(entry => entry[0] === from).map(entry => entry[1]);
  const takesOnlyNames = names.length > 0 && !stars.includes(from) && names.every(name => typeof name === 'string');
  return analysis.format === 'esm' && takesOnlyNames ? (Array.from(new Set(names)) as string[]) : undefined;
}

/** A record's imports and its shape, with each barrel that was passed by replaced by what lies behind it. */
export function withBypasses<Content>(
  imports: FileEdge<Content>[],
  shape: ModuleShape,
): { imports: FileEdge<Content>[]; shape: ModuleShape } {
  if (!imports.some(edge => edge.bypass)) return { imports, shape };
  const direct = Array.from(new Set(edgesInUse(imports)));
  const indexOf = (edge: FileEdge<Content> | undefined): number => direct.findIndex(other => other === edge);

  function redirect<Entry extends [number, unknown, ...unknown[]]>(entry: Entry): Entry {
    const [from, name, ...rest] = entry;
    const shortcut = imports[from]?.bypass?.shortcuts.get(name as string);
    return [indexOf(shortcut?.edge ?? imports[from]), shortcut?.name ?? name, ...rest] as unknown as Entry;
  }
  const redirected = {
    imports: shape.imports?.map(redirect),
    forwards: shape.forwards?.map(redirect),
    stars: shape.stars?.map(from => indexOf(imports[from])),
  };
  return { imports: direct, shape: { ...shape, ...redirected } };
}

/** A file's edges, with those behind each barrel that it passes by in that barrel's place. */
export const edgesInUse = <Content>(edges: FileEdge<Content>[]): FileEdge<Content>[] =>
  edges.flatMap(edge => edge.bypass?.edges ?? [edge]);
