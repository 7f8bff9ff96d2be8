import { latin1 } from '../../common/text';
import type { SourceMap } from '../types';

function toBase64(text: string): string {
  // jsdom has no TextEncoder.
  if (typeof TextEncoder !== 'function') return btoa(unescape(encodeURIComponent(text)));
  const bytes: Uint8Array & { toBase64?(): string } = new TextEncoder().encode(text);
  return bytes.toBase64?.() ?? btoa(latin1(bytes));
}

/** In two parts, so that tools do not take this line for the comment of the file that it is bundled into. */
export const mapComment = (url: string): string => ['\n//# source', 'MappingURL=', url].join('');

export const inlineMapComment = (map: SourceMap): string =>
  mapComment('data:application/json;charset=utf-8;base64,' + toBase64(JSON.stringify(map)));
