// How large a written file is, and how much of that each package is.
import { gzipSync } from 'node:zlib';
import { tokenizer, tokTypes } from 'acorn';
import type { Bundle } from './pieces';

export interface Sizes {
  bytes: number;
  gzippedBytes: number;
  /** The heaviest first. These are estimates, because a file is minified as a whole. */
  packages: { name: string; bytes: number }[];
}

/** What a minifier leaves of a variable's name, on average. */
const SHORT_NAME = 1.5;

/** About the length that the code has once it is minified. */
function minifiedLength(code: string): number {
  let length = 0;
  let keepsName = false;
  try {
    for (const { type, start, end } of tokenizer(code, { ecmaVersion: 'latest' })) {
      length += type === tokTypes.name && !keepsName && code[end] !== ':' ? SHORT_NAME : end - start;
      keepsName = type === tokTypes.dot || type === tokTypes._function || type === tokTypes._class;
    }
  } catch {
    // Without a parser, a slash can be misread.
    return code.length / 2;
  }
  return length;
}

export function measure(text: string, { code, packageCode }: Bundle, isMinified: boolean): Sizes {
  const weigh = isMinified ? minifiedLength : (part: string) => part.length;
  const bytes = Buffer.byteLength(text);
  const weights = new Map<string, number>();
  for (const part of packageCode) weights.set(part.name, (weights.get(part.name) ?? 0) + weigh(part.code));
  const packagesWeight = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  const scale = weights.size ? bytes / Math.max(weigh(code), packagesWeight) : 0;
  const packages = [...weights].map(([name, weight]) => ({ name, bytes: Math.round(weight * scale) }));
  return {
    bytes,
    gzippedBytes: gzipSync(text).length,
    packages: packages.filter(entry => entry.bytes > 0).sort((a, b) => b.bytes - a.bytes),
  };
}
