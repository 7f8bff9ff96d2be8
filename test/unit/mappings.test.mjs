// The mappings of edited text, read back by another library.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import { encodeMappings, indentLine } from '../../src/syntax/maps/mappings.ts';

const mapOf = mappings => ({ version: 3, sources: ['a.js'], names: [], mappings });

/** For each line, `generated column<original column`. A segment that leaves its line fails. */
function columns(map) {
  return decodedMappings(new TraceMap(map)).map((segments, line) => {
    const mapped = segments.filter(segment => segment.length > 1);
    for (const [, , originalLine] of mapped) assert.equal(originalLine, line);
    return mapped.map(([generated, , , original]) => `${generated}<${original}`).join(' ');
  });
}

const edit = (start, end, text) => ({ start, end, text });

for (const [title, text, edits, header, expected] of [
  ['words and quotes', 'ab.c("d")', [], 0, ['0<0 3<3 5<5 6<6 7<7']],
  ['punctuation that starts a line', 'a\n  });', [], 0, ['0<0', '2<2']],
  ['a header moves the first line only', 'a\nb', [], 100, ['100<0', '0<0']],
  ['an insertion', 'a b', [edit(2, 2, '123')], 0, ['0<0 5<2']],
  ['a replacement', 'a b+c d', [edit(2, 5, 'x')], 0, ['0<0 2<2 4<6']],
  ['an insertion and a replacement at one place', 'ab c', [edit(0, 0, '12'), edit(0, 2, 'x')], 0, ['2<0 4<3']],
  ['a replacement over lines', 'a b\nc d', [edit(2, 5, ';')], 0, ['0<0 2<2', '1<2']],
  ['comments', '// a\n/* b\nc */ d', [], 0, ['0<0', '0<0', '5<5']],
  ['every kind of line break', 'a\r\nb\rc\u2028d', [], 0, ['0<0', '0<0', '0<0', '0<0']],
]) {
  test(title, () => assert.deepEqual(columns(mapOf(encodeMappings(text, edits, header))), expected));
}

test('more than the first buffer holds', () => {
  const lines = columns(mapOf(encodeMappings('a b\n'.repeat(20_000) + 'c', [], 0)));
  assert.deepEqual(lines, [...Array(20_000).fill('0<0 2<2'), '0<0']);
});

test('indenting one line', () => {
  const map = mapOf(encodeMappings('a b\nc d\ne', [], 0));
  assert.deepEqual(columns(indentLine(map, 1, 40)), ['0<0 2<2', '40<0 42<2', '0<0']);
  assert.deepEqual(indentLine(map, 5, 40), map);
});
