import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nearMiss } from '../../src/common/near-miss.ts';

const NAMES = ['lodash', 'lodash-es', 'react', 'cart', 'vue', 'd3', 'formatPrice'];
const MEANT = {
  'lodahs-es': 'lodash-es',
  lodashes: 'lodash-es',
  crat: 'cart',
  Vue: 'vue',
  D3: 'd3',
  formatprices: 'formatPrice',
  react: undefined,
  vs: undefined,
  TYPO3: undefined,
  '': undefined,
};

test('a slip leads to the name that was meant, and another word to none', () => {
  for (const [written, meant] of Object.entries(MEANT)) assert.equal(nearMiss(written, NAMES), meant, written);
});
