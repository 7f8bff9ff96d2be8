import { render } from 'lit-html';
import { subscribe } from './store.js';
import { page } from './ui/page.js';

const root = document.getElementById('app');
root.textContent = '';
subscribe(() => render(page(), root));
