import { html } from 'lit-html';
import about from '../legacy/about.js';
import money from '../legacy/money.js';
import { add, expenses, subscribe } from '../store.js';
import { sum } from '../totals.ts';

const chartBox = document.createElement('div');

function submit(event) {
  event.preventDefault();
  const { what, category, amount } = event.target.elements;
  add({ what: what.value, category: category.value, cents: Math.round(amount.value * 100) });
  event.target.reset();
}

async function showChart({ target }) {
  const { drawChart } = await import('./chart.js');
  target.hidden = true;
  subscribe(() => drawChart(chartBox));
}

export const page = () => html`
  <div class="column">
    <section>
      <h2>Expenses</h2>
      <table>
        ${expenses.map(({ what, cents }) => html`<tr><td>${what}</td><td>${money(cents)}</td></tr>`)}
        <tr><th>Total</th><th id="total">${money(sum(expenses))}</th></tr>
      </table>
      <form @submit=${submit}>
        <input name="what" placeholder="What" aria-label="What" required>
        <select name="category" aria-label="Category" style="flex: none"><option>Food<option>Travel<option>Stay</select>
        <input name="amount" type="number" min="0" step="0.01" placeholder="€" aria-label="Amount" required>
        <button>Add</button>
      </form>
    </section>
    <section>
      <h2>By category</h2>
      <button id="show-chart" @click=${showChart}>Load the chart</button>
      ${chartBox}
    </section>
  </div>
  ${about}
`;
