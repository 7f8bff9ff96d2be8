// Small applications with their right results. Model-written, from the language standard and RequireJS's manual.
//
// name     the title of its tests
// tags     which further tests take it up, from tags.mjs
// files    the application; the base URL is this folder, and node_modules lies beside it
// config   RequireJS configuration, as source text; the same in the page and in the r.js build
// profile  what the r.js build adds, as an object
// build    the same as source text, so that it can hold functions
// html     markup that comes before the loader
// load     what the page requires (default: ['es6!main'])
// slow     files that the server holds back
// expect   the values passed to the global out(), in order
// shaken   those values under `requirejs-es6 build`, if it leaves out a file that its package says has no side effects
// fails    instead: the load's error callback fires, or the build fails, with these strings in the message
// code     with `fails`: the error's code in the page, or null if the error is not the loader's own
// native   the same files give this result as native modules in Chromium
// only     'live' or 'built', where the case makes no sense the other way. Such a case is not converted
import assert from 'node:assert/strict';
import assets from './assets.mjs';
import barrels from './barrels.mjs';
import builds from './builds.mjs';
import compiledAmd from './compiled-amd.mjs';
import contract from './contract.mjs';
import encodings from './encodings.mjs';
import commonJs from './commonjs.mjs';
import failures from './failures.mjs';
import interop from './interop.mjs';
import language from './language.mjs';
import options from './options.mjs';
import packages from './packages.mjs';
import requireJs from './requirejs.mjs';
import plainIds from './plain-ids.mjs';
import { TAGS } from './tags.mjs';
import typescript from './typescript.mjs';

export { failures, interop, language, options };

export const cases = [
  ...language,
  ...interop,
  ...options,
  ...typescript,
  ...builds,
  ...compiledAmd,
  ...encodings,
  ...failures,
  ...packages,
  ...assets,
  ...barrels,
  ...commonJs,
  ...contract,
  ...plainIds,
  ...requireJs,
];

export function hasTag(app, tag) {
  assert.ok(Object.hasOwn(TAGS, tag), `The tag "${tag}" is not in test/cases/tags.mjs.`);
  return app.tags?.includes(tag) ?? false;
}

export const casesTagged = tag => cases.filter(app => hasTag(app, tag));

export function theCaseTagged(tag) {
  const found = casesTagged(tag);
  assert.equal(found.length, 1, `One case must have the tag "${tag}".`);
  return found[0];
}

/** The application with more options for the plugin. */
export const withOptions = (app, added) => ({
  ...app,
  config: `(function (all) {
    return Object.assign({}, all, {
      config: Object.assign({}, all.config, {
        es6: Object.assign({}, (all.config || {}).es6, ${JSON.stringify(added)})
      })
    });
  })(${typeof app.config === 'string' ? app.config : JSON.stringify(app.config ?? {})})`,
});
