// Short texts that change when a file does.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { isFile } from '../hosts/node/disk';

export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);

export const digestOfFile = (path: string): string | undefined =>
  isFile(path) ? digest(readFileSync(path)) : undefined;

/** Cheaper than a digest, since the file is not read. */
export function fileStamp(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(path);
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}
