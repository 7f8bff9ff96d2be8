import { readdirSync, readFileSync, statSync } from 'node:fs';
import { refuseInvalidUtf8 } from '../../syntax/faults';
import { type LoaderError, loaderError, messageOf } from '../../runtime/errors';
import { checkSize, decode, type Decoded } from '../decode';

export const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

export function listFolder(path: string): string[] | undefined {
  try {
    return readdirSync(path);
  } catch {
    return undefined;
  }
}

export const absentFile = (path: string): LoaderError =>
  loaderError('ES6_NOT_FOUND', `${path} does not exist.`, { url: path });

/** For code, which may be a script, and then may have bytes that are not UTF-8. */
export function readCodeFile(path: string, maxFileSize = Infinity): Decoded {
  if (!isFile(path)) throw absentFile(path);
  checkSize(statSync(path).size, maxFileSize, path);
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw loaderError('ES6_NETWORK', `${path} cannot be read: ${messageOf(error)}`, { url: path }, error);
  }
  return decode(bytes, path);
}

export function readTextFile(path: string): string {
  const { text, invalidAt } = readCodeFile(path);
  refuseInvalidUtf8({ url: path, text, invalidAt });
  return text;
}

/** The code of an error from the system, such as `ENOENT`. */
export const errnoOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Windows refuses a file for as long as an editor, a server or a virus scanner holds it open. */
export const isBusy = (error: unknown): boolean => ['EBUSY', 'EPERM'].includes(errnoOf(error) ?? '');

const BUSY_WAITS_MS = [10, 30, 100, 300];

/** Most holders let go within moments. */
export function retryIfBusy(change: () => void): void {
  for (const delay of BUSY_WAITS_MS) {
    try {
      return change();
    } catch (error) {
      if (!isBusy(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  change();
}
