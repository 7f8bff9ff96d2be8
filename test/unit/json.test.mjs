import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseJson, parseJsonWithComments } from '../../src/syntax/json.ts';

/** `‸` marks the mistake. */
const MISTAKES = [
  ['‸', 'a value'],
  ['[1, ‸]', 'a value'],
  ['{ "a": ‸01 }', 'a value'],
  ['[‸"a\\x"]', 'a value'],
  ['[‸"open]', 'a value'],
  ['{ "a": 1, ‸}', 'a name in double quotes'],
  ['{ ‸a: 1 }', 'a name in double quotes'],
  ['{ "a" ‸1 }', '":"'],
  ['[[], {}, { "}": [null] } ‸2]', '"," or "]"'],
  ['{ "a": [1‸} }', '"," or "]"'],
  ['{ "a": true‸', '"," or "}"'],
  ['{} ‸{}', 'the end of the file'],
];

for (const [marked, expected] of MISTAKES) {
  test(`JSON: ${marked}`, () => {
    const start = `a.json:1:${marked.indexOf('‸') + 1}: Invalid JSON: expected ${expected}.\n> 1 | `;
    assert.throws(
      () => parseJson({ url: 'a.json', text: marked.replace('‸', '') }, 'ES6_SYNTAX'),
      ({ message }) => message.startsWith(start) || assert.fail(message),
    );
  });
}

test('JSON with comments: the frame shows them', () => {
  assert.throws(() => parseJsonWithComments('{ // why\n  "a" 1, }', 'a.json'), /a\.json:2:7: .*\n {2}1 \| \{ \/\/ why/);
});
