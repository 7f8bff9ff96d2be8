import type { ImportedName } from '../../runtime/record';

/** Equal for two entries that take one name through one request. */
export const keyOfImport = ({ 0: from, 1: name }: [number, ImportedName, ...unknown[]]): string =>
  `${from} ${typeof name} ${name}`;
