import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSize, decode } from '../../src/hosts/decode.ts';

const utf16le = text => Buffer.from(text, 'utf16le');
const utf16be = text => utf16le(text).swap16();
const latin1 = text => Buffer.from(text, 'latin1');

const DECODED = [
  ['nothing', Buffer.alloc(0), {}, { text: '' }],
  ['UTF-8', Buffer.from('größe 😀'), {}, { text: 'größe 😀' }],
  ['UTF-8 with its mark', Buffer.from('\ufeffgröße'), {}, { text: 'größe' }],
  ['UTF-8 that holds the replacement character', Buffer.from('a\ufffd'), {}, { text: 'a\ufffd' }],
  ['UTF-8 that is declared as Latin-1', Buffer.from('größe'), { declared: 'iso-8859-1' }, { text: 'größe' }],
  ['UTF-8 on a Latin-1 page', Buffer.from('größe'), { inherited: 'windows-1252' }, { text: 'größe' }],
  ['UTF-16LE with its mark', utf16le('\ufeffgröße'), {}, { text: 'größe' }],
  ['UTF-16LE without', utf16le('größe'), {}, { text: 'größe' }],
  ['UTF-16BE with its mark', utf16be('\ufeffgröße'), {}, { text: 'größe' }],
  ['UTF-16BE without', utf16be('größe'), {}, { text: 'größe' }],
  ['Latin-1 that is declared', latin1('größe'), { declared: 'iso-8859-1' }, { text: 'größe' }],
  ['Shift JIS that is declared', Buffer.from([0x61, 0x82, 0xa0]), { declared: 'Shift_JIS' }, { text: 'aあ' }],
  ['a stray byte', latin1('// ©\nx'), {}, { text: '// \ufffd\nx', invalidAt: 3 }],
  ['a stray byte on a Latin-1 page', latin1('// ©'), { inherited: 'windows-1252' }, { text: '// ©', invalidAt: 3 }],
  [
    "a stray byte where the server's UTF-8 outranks the page",
    latin1('// ©'),
    { declared: 'utf-8', inherited: 'windows-1252' },
    { text: '// \ufffd', invalidAt: 3 },
  ],
  ['a stray byte and an unknown charset', latin1('// ©'), { declared: 'none' }, { text: '// \ufffd', invalidAt: 3 }],
];
for (const [name, bytes, charsets, expected] of DECODED)
  test(`decode: ${name}`, () => assert.deepEqual(decode(bytes, 'a.js', charsets), expected));

const REFUSED = [
  ['UTF-32LE', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0], /^a\.js: .*UTF-32/],
  ['UTF-32BE', [0, 0, 0xfe, 0xff, 0, 0, 0, 0x61], /^a\.js: .*UTF-32/],
  ['UTF-16 that is cut off', [0xff, 0xfe, 0x61, 0, 0x62], /^a\.js: .*UTF-16LE/],
];
for (const [name, bytes, message] of REFUSED) {
  test(`decode refuses ${name}`, () =>
    assert.throws(() => decode(Buffer.from(bytes), 'a.js'), { code: 'ES6_ENCODING', message }));
}

test('a file may be as large as maxFileSize, and no larger', () => {
  checkSize(10, 10, 'a.js');
  assert.throws(() => checkSize(11, 10, 'a.js'), { code: 'ES6_TOO_LARGE', message: /^a\.js: .*10 bytes/ });
});
