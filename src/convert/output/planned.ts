// A file that a run wants in the output, and the short texts that tell whether it is there already.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { isFile } from '../../hosts/node/disk';

export interface Planned {
  /** Relative to the output folder. */
  name: string;
  /** Stands for all that the content depends on. */
  recipe: string;
  /** The file that it is made from. Without one it belongs to all inputs alike, as the runtime does. */
  source?: string;
  content(): string | Uint8Array;
}

export interface FileCopy {
  path: string;
  /** Relative to the output folder. */
  name: string;
}

export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);

export const digestOfFile = (path: string): string | undefined =>
  isFile(path) ? digest(readFileSync(path)) : undefined;

/** Cheaper than a digest, since the file is not read. */
export function fileStamp(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(path);
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

export const textFile = (name: string, text: string): Planned => ({ name, recipe: digest(text), content: () => text });

export const copiedFile = ({ path, name }: FileCopy): Planned => ({
  name,
  recipe: fileStamp(path),
  source: path,
  content: () => readFileSync(path),
});
