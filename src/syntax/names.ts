// Names for generated variables, which no name in the text may meet, however that is spelled.

const decodeEscape = (_escape: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));

const spelledOut = (text: string): string =>
  text.includes('\\u') ? text.replace(/\\u\{?0*([\da-f]{2})\}?/gi, decodeEscape) : text;

/** For the variables that no error or stack will show. */
export function unusedPrefix(text: string): string {
  const code = spelledOut(text);
  let prefix = '$_';
  for (let count = 0; code.includes(prefix); count++) prefix = `$${count}_`;
  return prefix;
}

/** For a variable that engines may quote, as in "importMeta.glob is not a function". */
export function unusedName(wanted: string, text: string): string {
  const code = spelledOut(text);
  let name = wanted;
  for (let count = 2; code.includes(name); count++) name = wanted + count;
  return name;
}

/** What may stand between any name and a number, as in tsc's `cart_1`. */
export function unusedSeparator(text: string): string {
  const code = spelledOut(text);
  let separator = '_';
  while (new RegExp(`${separator}\\d`).test(code)) separator += '_';
  return separator;
}
