import { asSource, PATHS } from './site.mjs';

/** Runs in the page, before anything else. */
function observe() {
  const state = { values: [], errors: [], uncaught: [], loaded: false };
  const describe = error => (error instanceof Error ? { ...error, name: error.name, message: error.message, stack: error.stack, cause: String(error.cause) } : { thrown: error });
  window.out = value => void state.values.push(value);
  window.loaded = () => void (state.loaded = true);
  window.failed = error => void state.errors.push(describe(error));
  addEventListener('error', event => state.uncaught.push(event.message));
  addEventListener('unhandledrejection', event => state.uncaught.push(String(event.reason)));
  window.outcome = async count => {
    const pause = ms => new Promise(resolve => setTimeout(resolve, ms));
    const giveUp = Date.now() + 30_000;
    while (!state.errors.length && !state.uncaught.length && !(state.loaded && state.values.length >= count) && Date.now() < giveUp) await pause(5);
    // Long enough for a call too many to show.
    await pause(20);
    return { ...state, error: state.errors[0] };
  };
}

/**
 * The page for an application, with no inline script. `scripts` come after the configuration, and `start` takes the place
 * of the call that requires `load`.
 */
export function pageFiles({ config, load = ['es6!main'], paths = PATHS, loader = 'node_modules/requirejs/require.js', before = '', scripts = [], start, asNative }) {
  const tags = asNative ? ['observe.js', 'start.js'] : ['observe.js', ...(loader ? [loader] : []), 'config.js', ...scripts, 'start.js'];
  return {
    'index.html': `<!doctype html><meta charset="utf-8"><body>${tags.map(src => `<script src="${src}"></script>`).join('')}`,
    'observe.js': `(${observe})();\n${before}`,
    'config.js': `if (window.requirejs) { requirejs.config(${JSON.stringify({ baseUrl: 'app', paths })}); requirejs.config(${asSource(config)}); }`,
    'start.js': start ?? (asNative ? "import('./app/main.js').then(loaded, failed);" : `requirejs(${JSON.stringify(load)}, loaded, failed);`),
  };
}
