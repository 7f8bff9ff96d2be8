// Which names the page's import maps have. What they mean is for the browser to say. ES5.
import { peek } from '../../runtime/module';

function mappedNames(): string[] {
  // A worker has no import map.
  if (typeof document !== 'object') return [];
  const scripts: Element[] = [].slice.call(document.querySelectorAll('script[type=importmap]'));
  // The browser has reported a map that is not JSON, and passes it over.
  const importsOf = (script: Element): object => Object(peek(() => JSON.parse(script.textContent || '').imports));
  return scripts.reduce((names: string[], script) => names.concat(Object.keys(importsOf(script))), []);
}

export const importMapHas = (specifier: string): boolean =>
  mappedNames().some(name => name === specifier || (name.slice(-1) === '/' && specifier.indexOf(name) === 0));
