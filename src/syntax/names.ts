const decodeEscape = (_escape: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));

/** A prefix for generated names that starts no name in the text, however that is spelled. */
export function unusedPrefix(text: string): string {
  const spelledOut = text.includes('\\u') ? text.replace(/\\u\{?0*([\da-f]{2})\}?/gi, decodeEscape) : text;
  let prefix = '$_';
  for (let count = 0; spelledOut.includes(prefix); count++) prefix = `$${count}_`;
  return prefix;
}
