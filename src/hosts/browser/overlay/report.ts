// Tells a failure to load from the page's other uncaught errors, which the overlay leaves alone.
import type { PluginParts } from '../../../loader/extension';
import { hasFailedWith } from '../../../requirejs/registry';
import { isLoaderError } from '../../../runtime/errors';
import { showInPage } from './show';

export type Uncaught = ErrorEvent | PromiseRejectionEvent;

/** RequireJS has given a script tag what the browser cannot parse, such as an ES module. */
function isUnparsedScript({ error, filename }: ErrorEvent): boolean {
  const scripts = [...document.querySelectorAll<HTMLScriptElement>('script[data-requiremodule]')];
  return error instanceof SyntaxError && scripts.some(script => script.src === filename);
}

function isOfLoading(error: unknown, { amd, modules }: PluginParts): boolean {
  if (isLoaderError(error) || Object(error).requireType) return true;
  const hasThrownIt = Object.values(modules).some(module => module?.failure && module.failure.error === error);
  return hasThrownIt || hasFailedWith(amd.context, error);
}

const LOADERS_FRAME = /\/(dist\/(es6|register)|require(\.min)?)\.js\S*:\d+:\d+\)?$|Generator\.next/;

/** The plugin's own errors say where the mistake is. For a module's, the stack does. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return `Uncaught ${typeof error === 'object' ? JSON.stringify(error) : String(error)}`;
  const { stack = '' } = error;
  const summary = `${error.name}: ${error.message}`;
  if (isLoaderError(error)) return summary;
  // Only Chromium starts a stack with the message.
  const lines = (stack.includes(error.message) ? stack : `${summary}\n${stack}`).split('\n');
  return lines.filter(line => !LOADERS_FRAME.test(line)).join('\n');
}

export function report(event: Uncaught, parts: PluginParts): void {
  const error: unknown = 'reason' in event ? event.reason : event.error;
  if (isOfLoading(error, parts)) showInPage(describe(error));
  else if ('filename' in event && isUnparsedScript(event))
    showInPage(`SyntaxError: ${event.filename}:${event.lineno}:${event.colno}: ${event.error.message}`);
}
