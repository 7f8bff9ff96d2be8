import { splitSpecifier } from './specifier';

/** Those that Node gives without the prefix. The list is closed: newer ones need `node:`. */
const NAMES = (
  'assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns domain ' +
  'events fs http http2 https inspector module net os path perf_hooks process punycode querystring readline repl ' +
  'stream string_decoder sys timers tls trace_events tty url util v8 vm wasi worker_threads zlib'
).split(' ');

export const isNodeBuiltIn = (specifier: string): boolean =>
  specifier.startsWith('node:') || NAMES.includes(splitSpecifier(specifier).name);
