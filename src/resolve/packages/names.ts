// The names of packages, and of Node's own modules.

/** '@scope/kit/part' gives '@scope/kit' and './part'. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: '.' + specifier.slice(name.length) };
}

/** Those that Node gives without the prefix. The list is closed: newer ones need `node:`. */
const NAMES = (
  'assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns domain ' +
  'events fs http http2 https inspector module net os path perf_hooks process punycode querystring readline repl ' +
  'stream string_decoder sys timers tls trace_events tty url util v8 vm wasi worker_threads zlib'
).split(' ');

export const isNodeBuiltIn = (specifier: string): boolean =>
  specifier.startsWith('node:') || NAMES.includes(splitSpecifier(specifier).name);

/** The folder of the innermost installed package that a path leads to or into. */
export const packageFolderOf = (path: string): string | undefined =>
  /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
