// Small applications with their right results. Model-written, from the language standard and RequireJS's manual.
//
// files    the application; the base URL is this folder, and node_modules lies beside it
// config   RequireJS configuration, as source text; the same in the page and in the r.js build
// profile  what the r.js build adds
// load     what the page requires (default: ['es6!main'])
// slow     files that the server holds back
// expect   the values passed to the global out(), in order
// fails    instead: the load's error callback fires, or the build fails, with these strings in the message
// native   the same files give this result as native modules in Chromium
// only     'live' where the case makes no sense in an r.js build
import failures from './failures.mjs';
import interop from './interop.mjs';
import language from './language.mjs';
import options from './options.mjs';

export { failures, interop, language, options };

export const cases = [...language, ...interop, ...options, ...failures];

/** The application with more options for the plugin. */
export const withOptions = (app, added) => ({
  ...app,
  config: `(function (all) { return Object.assign({}, all, { config: Object.assign({}, all.config, {
    es6: Object.assign({}, (all.config || {}).es6, ${JSON.stringify(added)}) }) }); })(${app.config ?? '{}'})`,
});
