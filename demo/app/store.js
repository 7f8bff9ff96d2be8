const listeners = [];

// A live binding: importers see each new list.
export let expenses = [
  { what: 'Night train to Vienna', category: 'Travel', cents: 11800 },
  { what: 'Guest house, two nights', category: 'Stay', cents: 16400 },
  { what: 'Market lunch', category: 'Food', cents: 2150 },
  { what: 'Tram passes', category: 'Travel', cents: 3420 },
  { what: 'Coffee and cake', category: 'Food', cents: 1780 },
];

export function add(expense) {
  expenses = [...expenses, expense];
  listeners.forEach(listener => listener());
}

export function subscribe(listener) {
  listeners.push(listener);
  listener();
}
