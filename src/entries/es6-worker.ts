// dist/es6-worker.js: the script of a worker that loads live. The fragment of its URL says what to load, and how.
import type { WorkerSetup } from '../live/assets/worker-url';
import startWorker from '../loader/start-worker';
import type { Require } from '../requirejs/types';

/** In the global scope. */
const evaluate: (script: string) => unknown = eval;

/** A module worker has `importScripts`, but it throws. RequireJS, and so the plugin, load their scripts with it. */
function importScripts(...urls: string[]): void {
  for (const url of urls) {
    const request = new XMLHttpRequest();
    request.open('GET', url, false);
    request.send();
    if (request.status >= 400) throw Error(`${url} answered ${request.status}.`);
    evaluate(request.responseText + ['\n//# source', 'URL=', url].join(''));
  }
}

interface LiveWorkerScope extends EventTarget {
  location: { hash: string };
  requirejs: Require & { config(config: object): void };
}

export default function start(scope: LiveWorkerScope): void {
  // Only a script of this origin can start a worker, but anyone can give a page's address a fragment.
  if (typeof document === 'object')
    throw Error('es6-worker.js is the script of a worker. Take its tag out of the page.');
  const setup = evaluate(`(${decodeURIComponent(scope.location.hash.slice(1))})`) as WorkerSetup;
  const load = startWorker(scope, setup.resource);
  Object.assign(scope, { importScripts, es6LoaderUrl: setup.loaderUrl });
  importScripts(setup.loaderUrl);
  scope.requirejs.config(setup.config);
  load(scope.requirejs);
}
