import { asSource, PATHS } from './site.mjs';

const scriptTag = src => `<script src="${src}"></script>`;

/** Runs in the page, before anything else. */
function observe() {
  const state = { values: [], errors: [], uncaught: [], loaded: false };
  const describe = error =>
    error instanceof Error
      ? { ...error, name: error.name, message: error.message, stack: error.stack, cause: String(error.cause) }
      : { thrown: error };
  window.out = value => void state.values.push(value);
  window.loaded = () => void (state.loaded = true);
  window.failed = error => void state.errors.push(describe(error));
  addEventListener('error', event => state.uncaught.push(event.message));
  addEventListener('unhandledrejection', event => state.uncaught.push(String(event.reason)));
  window.outcome = async count => {
    const pause = ms => new Promise(resolve => setTimeout(resolve, ms));
    const giveUp = Date.now() + 30_000;
    while (
      !state.errors.length &&
      !state.uncaught.length &&
      !(state.loaded && state.values.length >= count) &&
      Date.now() < giveUp
    )
      await pause(5);
    // Long enough for a call too many to show.
    await pause(20);
    return { ...state, error: state.errors[0] };
  };
}

/** Moves inline scripts to files, because bundles run under a policy that forbids them. */
function withoutInlineScripts(html) {
  const files = {};
  const markup = html.replace(/<script>([^]*?)<\/script>/g, (_, text) => {
    const name = `inline-${Object.keys(files).length}.js`;
    files[name] = text;
    return scriptTag(name);
  });
  return { markup, files };
}

/**
 * The page for an application, with no inline script. `before` (a script) and `html` come before the loader, `scripts`
 * come after the configuration, and `start` takes the place of the call that requires `load`.
 */
export function pageFiles({
  config,
  load = ['es6!main'],
  paths = PATHS,
  loader = 'node_modules/requirejs/require.js',
  before = '',
  html = '',
  scripts = [],
  start,
  asNative,
}) {
  const { markup, files } = withoutInlineScripts(html);
  const sources = asNative ? ['start.js'] : [...(loader ? [loader] : []), 'config.js', ...scripts, 'start.js'];
  return {
    ...files,
    'index.html': [
      '<!doctype html><meta charset="utf-8"><body>',
      scriptTag('observe.js'),
      markup,
      ...sources.map(scriptTag),
    ].join(''),
    'observe.js': `(${observe})();\n${before}`,
    'config.js': `if (window.requirejs) {
      requirejs.config(${JSON.stringify({ baseUrl: 'app', paths })});
      requirejs.config(${asSource(config)});
    }`,
    'start.js':
      start ??
      (asNative
        ? "import('./app/main.js').then(loaded, failed);"
        : `requirejs(${JSON.stringify(load)}, loaded, failed);`),
  };
}
