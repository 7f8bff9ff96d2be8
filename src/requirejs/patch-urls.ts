// A patch of `context.nameToUrl`, for converted files. They are fetched by script tag under their own names, and
// RequireJS would put a `#` or `%` into the URL as it is.
import type { Context } from './types';

export function escapeIdsInUrls(context: Context): void {
  const { nameToUrl } = context;
  context.nameToUrl = (id, extension, skipsExtension) => {
    const url = nameToUrl.call(context, id, extension, skipsExtension);
    const isUrl = /^\/|:|\?/.test(id);
    return isUrl ? url : url.replace(id, () => id.replace(/[#%]/g, encodeURIComponent));
  };
}
