// npm packages for tests, as files.

/** The files of a package in node_modules. `name` may be a nested folder, such as `a/node_modules/b`. */
export function pkg(name, json, files) {
  const manifest = { name: name.split('/node_modules/').pop(), version: '1.0.0', ...json };
  const entries = Object.entries({ 'package.json': JSON.stringify(manifest), ...files });
  return Object.fromEntries(entries.map(([file, text]) => [`node_modules/${name}/${file}`, text]));
}

/** For an application whose node_modules lies in its base URL. */
export const OWN_NODE_MODULES = { config: { es6: { nodeModules: 'node_modules' } } };
