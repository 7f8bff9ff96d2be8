import * as queues from './queue.js';

const root = document.getElementById('app');
root.innerHTML = '<section><h2>Served</h2><table></table></section>';

function addRow(...cells) {
  const row = root.querySelector('table').insertRow();
  for (const text of cells) row.insertCell().textContent = text;
  return row;
}

async function main() {
  const queue = new queues.OrderQueue().add('Espresso', 60).add('Flat white', 120).add('Mint tea', 90);
  const served = await queue.serve((name, milliseconds) => addRow(name, `${milliseconds} ms`));
  addRow('All done', `${served} orders`).id = 'done';
}

main();
