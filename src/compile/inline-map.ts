import type { SourceMap } from './types';

function toBase64(text: string): string {
  const bytes: Uint8Array & { toBase64?(): string } = new TextEncoder().encode(text);
  if (bytes.toBase64) return bytes.toBase64();
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/** The comment, on a line of its own, that carries a map within the code. */
export const inlineMapComment = (map: SourceMap): string =>
  // In two parts, so that tools do not take this line for this file's own map.
  ['\n//# source', 'MappingURL=data:application/json;charset=utf-8;base64,', toBase64(JSON.stringify(map))].join('');
