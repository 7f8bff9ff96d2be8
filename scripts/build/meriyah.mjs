// Changes to meriyah's source, by pattern, which is why package.json pins its version.
import { readFileSync } from 'node:fs';

/** Members of its own classes, which a minifier dare not rename. One letter for each saves a kilobyte, gzipped. */
const INNER_NAMES = `getToken setToken tokenStart currentLocation startPosition finishNode assignable destructible
  tokenValue tokenIndex startIndex currentChar report strictReservedRange invalidTargetRange
  firstAwaitLocation firstYieldLocation leadingDecorators createScopeIfLexical createChildScope
  addBlockName addVarOrBlock declareUnboundVariable templateEscapeError reportScopeError
  variableBindings`.split(/\s+/);

const MERIYAH_PATCHES = [
  // A function's first statement loses the private names in scope if it starts with a string: `"" === this.#x && f()`.
  [/parseDirective\(parser, context, expr, token, tokenStart(?=\);\s*body\.push)/, '$&, privateScope'],
  [
    /^(function parseDirective\(.*)(\) \{[^]*?^\})/m,
    (_, head, rest) => `${head}, privateScope${rest.replaceAll('context, undefined', 'context, privateScope')}`,
  ],
  // What serves the options that we never give would be downloaded for nothing. Babel reads JSX.
  [
    /(parser|this)\.options\.(jsx|loc|raw|onToken|preserveParens|impliedStrict|onInsertedSemicolon)\b(?! =)/g,
    'undefined',
  ],
  [/const \{ onToken \} = this\.options;/, 'const onToken = undefined;'],
  [/Array\.isArray\((undefined|this\.options\.onComment)\)/g, 'false'],
  [/^const entities = new Map\([^]*?^\}\)\);/m, ''],
  // The engine has the same tables of letters.
  [
    /^const unicodeLookup = [^]*?^const isIDStart = .*/m,
    String.raw`
    const isIn = letters => code => code >= 0 && code <= 0x10ffff && letters.test(String.fromCodePoint(code));
    const isIDStart = isIn(/\p{ID_Start}/u);
    const isIDContinue = isIn(/\p{ID_Continue}/u);`,
  ],
  // We read offsets, and never lines or columns.
  [/parser\.(column|(token|start)(Column|Line))( [+]?= .*|\+\+|--);/g, ';'],
  [/,\s*line: (this|parser)\.\w+,\s*column: \1\.\w+/g, ''],
  [/const loc = \{\s*start: \{[^;]*;/g, 'const loc = undefined;'],
  [/const message = '\[' \+ start\.line.*/, 'const message = description;'],
  [/this\.loc = \{[^;]*;/, ''],
  // Only identifiers and strings are cloned, and a deep clone takes a fifth of the time of parsing three's sources.
  [/structuredClone\((\w+)\)/g, '({ ...$1 })'],
  // Comments are half of many files. This jumps to the end of one, and miscounts only lines.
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
  // The lines of its messages stay as they are.
  [
    new RegExp(String.raw`^ *\[\d+\]: .*|\b(${INNER_NAMES.join('|')})\b`, 'gm'),
    (found, name) => (name ? String.fromCharCode(65 + INNER_NAMES.indexOf(name)) : found),
  ],
];

export function patched(source) {
  return MERIYAH_PATCHES.reduce((code, [pattern, replacement]) => {
    if (code.search(pattern) < 0) throw new Error(`${pattern} is no longer in meriyah.`);
    return code.replace(pattern, replacement);
  }, source);
}

export const patchMeriyah = () => ({
  name: 'patch-meriyah',
  transform: (code, id) => (id.endsWith('meriyah.mjs') ? patched(code) : null),
});

const MESSAGES = /(?<=^const errorMessages = )\{[^]*?^\}/m;

/** Moves the texts of its errors into one source. That suits a chunk which is loaded before any error is reported. */
export const moveMeriyahMessages = sourceFile => ({
  name: 'move-meriyah-messages',
  async transform(code, id) {
    if (id.endsWith('meriyah.mjs'))
      return `${code.replace(MESSAGES, '{}').replace('errorMessages[type]', '$&?')}\nexport { errorMessages };`;
    if (id !== sourceFile) return null;
    const [messages] = MESSAGES.exec(readFileSync((await this.resolve('meriyah', id)).id, 'utf8'));
    return `import { errorMessages } from 'meriyah';\n${code}\nObject.assign(errorMessages, ${messages});`;
  },
});
