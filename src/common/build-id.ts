declare const __BUILD_ID__: string | undefined;

/** A hash of the sources, put here when the package is built. The plugin's files and its cache must all agree on it. */
export const BUILD_ID = typeof __BUILD_ID__ === 'string' ? __BUILD_ID__ : 'unbuilt';
