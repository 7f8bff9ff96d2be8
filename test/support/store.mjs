// The plugin's cache in IndexedDB, seen from outside.

/** Calls `task`, the source of a function, with the object store. Answers with the result of the request that it returns. */
export const inStore = (site, mode, task) =>
  site.page.evaluate(`new Promise((done, fail) => {
  const opening = indexedDB.open('requirejs-es6-loader');
  opening.onupgradeneeded = () => opening.transaction.abort();
  opening.onerror = event => { event.preventDefault(); fail(); };
  opening.onsuccess = () => {
    const transaction = opening.result.transaction('values', '${mode}');
    const request = (${task})(transaction.objectStore('values'));
    transaction.oncomplete = () => { opening.result.close(); done(request?.result); };
  };
})`);

/** Waits for the page's writes: a transaction that is asked for later ends later. There may be no store at all. */
export const cacheWritten = site => inStore(site, 'readwrite', '() => {}').catch(() => {});
