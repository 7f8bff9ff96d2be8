// The names that a file imports in vain, for those who report them before anything runs.
import { didYouMean } from '../common/near-miss';
import { keyOfImport } from '../formats/esm/import-keys';
import { fileOf } from './edges';
import { declaredNamesUnder, findExport } from './exports';
import type { File, FileEdge } from './types';

export interface MissingExport {
  edge: FileEdge;
  exporter: File;
  name: string;
  line: number;
  isAmbiguous: boolean;
  problem: string;
  /** A sentence with a space before it, or nothing. */
  suggestion: string;
}

export const suggestExport = (exporter: File, name: string): string => didYouMean(name, declaredNamesUnder(exporter));

export function missingExports(file: File): MissingExport[] {
  const { imports = [], forwards = [] } = file.analysis.shape ?? {};
  const types = new Set(file.erasedImports?.map(keyOfImport));
  const distinct = new Map([...imports, ...forwards].map(entry => [entry.slice(0, 3).join(), entry]));

  return [...distinct.values()].flatMap(([from, name, line]) => {
    const edge = file.edges[from];
    const exporter = edge && fileOf(edge);
    if (!exporter || typeof name !== 'string' || types.has(keyOfImport([from, name]))) return [];
    const { kind } = findExport(exporter, name);
    if (kind === 'value' || kind === 'unknown') return [];
    const isAmbiguous = kind === 'ambiguous';
    const problem = `"${edge.request.specifier}" has ${isAmbiguous ? 'more than one' : 'no'} export named "${name}".`;
    return {
      edge,
      exporter,
      name,
      line,
      isAmbiguous,
      problem,
      suggestion: isAmbiguous ? '' : suggestExport(exporter, name),
    };
  });
}
