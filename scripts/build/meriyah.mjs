// Changes to meriyah's source, by pattern, which is why package.json pins its version.
const MERIYAH_PATCHES = [
  // Babel reads JSX, so its parser and its table of HTML entities would be downloaded for nothing.
  [/parser\.options\.jsx/, 'false'],
  [/^const entities = new Map\([^]*?^\}\)\);/m, ''],
  // The engine has the same tables of letters.
  [
    /^const unicodeLookup = [^]*?^const isIDStart = .*/m,
    String.raw`
    const isIn = letters => code => code >= 0 && code <= 0x10ffff && letters.test(String.fromCodePoint(code));
    const isIDStart = isIn(/\p{ID_Start}/u);
    const isIDContinue = isIn(/\p{ID_Continue}/u);`,
  ],
  // Only identifiers and strings are cloned, and a deep clone takes a fifth of the time of parsing three's sources.
  [/structuredClone\((\w+)\)/g, '({ ...$1 })'],
  // Comments are half of many files. This jumps to the end of one, and miscounts only lines, which we never read.
  [
    /(?<=^function skipMultiLineComment\(parser, source, state\) \{\s*const \{ index \} = parser;)/m,
    String.raw`
    const close = source.indexOf('*/', index);
    if (close > index) {
      if (/[\r\n\u2028\u2029]/.test(source.slice(index, close))) {
        state |= 1;
        scanNewLine(parser);
      }
      parser.index = close - 1;
      advanceChar(parser);
    }`,
  ],
];

export const patchMeriyah = () => ({
  name: 'patch-meriyah',
  transform(code, id) {
    if (!id.endsWith('meriyah.mjs')) return null;
    for (const [pattern, replacement] of MERIYAH_PATCHES) {
      if (code.search(pattern) < 0) this.error(`${pattern} is no longer in meriyah.`);
      code = code.replace(pattern, replacement);
    }
    return code;
  },
});
