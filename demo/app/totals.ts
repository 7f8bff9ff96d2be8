import { groupBy } from 'underscore';

interface Expense {
  category: string;
  cents: number;
}

export const sum = (expenses: Expense[]): number => expenses.reduce((total, { cents }) => total + cents, 0);

export const byCategory = (expenses: Expense[]): Expense[] =>
  Object.entries<Expense[]>(groupBy(expenses, 'category')).map(([category, group]) => ({ category, cents: sum(group) }));
