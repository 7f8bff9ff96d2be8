// The option `overlay`. A failure that no error callback takes ends as an uncaught error, or an unhandled rejection.
import { ignore } from '../../../common/objects';
import type { PluginParts } from '../../../loader/extension';
import { lazyFile, type Page } from '../page';
import type { report, Uncaught } from './report';

export function watchForFailures(page: Page, parts: PluginParts): void {
  if (typeof document !== 'object') return;
  const loadOverlay = lazyFile<{ report: typeof report }>(page, 'es6-overlay.js');
  function onUncaught(event: Uncaught): void {
    // The console has the failure, even if the overlay does not arrive.
    if (parts.naming.options().overlay)
      loadOverlay()
        .then(file => file.report(event, parts))
        .catch(ignore);
  }
  addEventListener('error', onUncaught);
  addEventListener('unhandledrejection', onUncaught);
}
