// The browser's `import()`, for code that must stay ES5 and may not use `eval`: it comes from a file of one line. ES5.
import { loaderError } from '../../runtime/errors';
import { absoluteUrl } from '../ids';

export type Namespace = Record<string, unknown>;
export type ImportFunction = (specifier: string) => Promise<Namespace>;

/** The file leaves the function on its own element, so that it needs no loader and no global. */
type ImporterScript = HTMLScriptElement & { importer?: ImportFunction };

function loadScript(url: string, nonce: string | undefined): Promise<ImporterScript> {
  return new Promise(resolve => {
    const script = document.createElement('script');
    script.src = url;
    script.nonce = nonce || '';
    script.onload = () => resolve(script);
    script.onerror = () => resolve(script);
    document.head.appendChild(script);
  });
}

/** For a worker, and for a bundle that has left the file behind. */
function importerByEval(url: string): ImportFunction {
  try {
    return Function('specifier', 'return import(specifier)') as ImportFunction;
  } catch (cause) {
    const message = url + ' did not load. Deploy it beside the script that it was built with.';
    throw loaderError('ES6_INSTALL', message, { url }, cause);
  }
}

/** Call it while the script beside which the file lies is running. The file is fetched when it is first needed. */
export function importerFromFile(name: string): ImportFunction {
  const own = typeof document === 'object' ? (document.currentScript as ImporterScript | null) : null;
  const url = absoluteUrl(name, own?.src);
  let loading: Promise<ImporterScript | null> | undefined;
  return specifier => {
    // The two may have been concatenated.
    loading ||= !own || own.importer ? Promise.resolve(own) : loadScript(url, own.nonce);
    return loading.then(script => {
      if (!script?.importer) loading = undefined;
      return (script?.importer || importerByEval(url))(specifier);
    });
  };
}
