import { html, render } from 'lit-html';
import money from '../legacy/money.js';
import { expenses } from '../store.js';
import { byCategory } from '../totals.ts';

export function drawChart(box) {
  const totals = byCategory(expenses);
  const most = Math.max(...totals.map(({ cents }) => cents));
  const bar = ({ category, cents }) => html`<div class="bar"><span>${category}</span><i style="width: ${(100 * cents) / most}%"></i><span>${money(cents)}</span></div>`;
  render(totals.map(bar), box);
}
