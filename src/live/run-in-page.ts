// Runs an AMD source or a script in a page or a worker.
import { isConverted } from '../graph/edges';
import { evaluateInPage, runAsInlineScript } from '../hosts/browser/evaluate';
import type { Page } from '../hosts/browser/page';
import { announceLoad, asCurrentScript, loadByElement } from '../hosts/browser/script-element';
import type { LiveFile, Platform } from './platform';

/** A `require.config` must have run by the time that the graph is read again, so it cannot wait for a request. */
const canLoadByElement = ({ analysis }: LiveFile): boolean =>
  !analysis.babel && !analysis.configures && !analysis.requests.some(({ lazy }) => lazy === 'import');

/** A converted ES module is read as ES modules are, without cookies, and its record is wanted at once. */
const needsCookies = (file: LiveFile): boolean => !!file.content.mayNeedCookies && !isConverted(file);

export function scriptRunner(page: Page): Platform['runScript'] {
  /** The page's policy has refused an inline script. Each further try would be reported to its owner. */
  let refusesInline = false;

  /** False if the file is still to run. */
  function runFromText(file: LiveFile, node: HTMLScriptElement): boolean {
    const { analysis, content, url } = file;
    if (needsCookies(file) && canLoadByElement(file)) return false;
    if (analysis.needsScriptScope) {
      if (!refusesInline) {
        const hasRun = runAsInlineScript(content.script, node.nonce);
        if (hasRun) return true;
        refusesInline = true;
      }
      if (canLoadByElement(file)) return false;
    }
    evaluateInPage(content.script, url);
    return true;
  }

  return (file, done, fail) => {
    const { id, url, content } = file;
    const node = content.node ?? page.scriptNode(id, url);
    let hasRun = true;
    try {
      if (node) hasRun = asCurrentScript(node, () => runFromText(file, node));
      else evaluateInPage(content.script, url);
    } catch (error) {
      return fail(error);
    }
    if (node && !hasRun) return loadByElement(node, done, fail);
    done();
    if (content.node) announceLoad(content.node);
  };
}
