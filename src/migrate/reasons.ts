// Why a file stays as it is, and what to do about it.
import type { Position } from '../common/text';

/** `title` names the kind in the summary's ranking. */
export const REASONS = {
  fetched: {
    title: 'RequireJS fetches it without the plugin',
    remedy: 'Write es6! in that request, or load dist/register.js and set register: true.',
  },
  'script-tag': {
    title: 'a script tag loads it',
    remedy: 'Have the module that needs it import it, and take it out of the page or the configuration.',
  },
  configuration: {
    title: 'named in a configuration that was not given',
    remedy: 'Give that file with --config.',
  },
  plugin: {
    title: 'a loader plugin, or read by one',
    remedy: 'Replace the uses of the plugin with imports.',
  },
  lookup: {
    title: "looked up in RequireJS's registry",
    remedy: 'Make it a dependency of the file that looks it up.',
  },
  cycle: {
    title: 'in a cycle',
    remedy: 'Break the cycle, or rewrite its files together: an import that is read too early throws.',
  },
  order: {
    title: 'relies on the order of loading',
    remedy: 'Make the file that reads the global depend on the file that sets it.',
  },
  ids: {
    title: 'asked for by two ids',
    remedy: 'Use one id everywhere. RequireJS runs the file once for each.',
  },
  importer: {
    title: 'an importer would get another value',
    remedy: 'Have that file use a default import, or move the two together by hand.',
  },
  dependency: {
    title: 'an import would give another value',
    remedy: 'Rewrite the file by hand, and import the names that it needs.',
  },
  'not-found': {
    title: 'a dependency cannot be found',
    remedy: 'Give --config or --base-url. If the page provides the module, set its path to "empty:".',
  },
  compiled: {
    title: 'its value has __esModule',
    remedy: 'If a compiler wrote it, use the source in its place. Otherwise write its exports by hand.',
  },
  'not-amd': {
    title: 'not an AMD module',
    remedy: 'Rewrite it by hand, with imports for what it uses and exports for what it offers.',
  },
  umd: {
    title: 'UMD, or a define within other code',
    remedy: 'If only RequireJS loads it, reduce it to one define. For a library, use its ES build.',
  },
  beside: {
    title: 'code beside define',
    remedy: 'Move that code into the factory, with window.x for each global, or to a file of its own.',
  },
  name: {
    title: "a name that is not the file's id",
    remedy: 'Remove the name, or move the file to where that id leads.',
  },
  computed: {
    title: 'computed dependencies',
    remedy: 'Write the ids and the factory in place, or rewrite the file by hand with import().',
  },
  factory: {
    title: 'the factory is used as a function',
    remedy: 'Give each dependency a plain parameter, and use exports in place of this.',
  },
  loader: {
    title: "uses RequireJS's own names",
    remedy: 'Rewrite that line, so that it needs neither define nor the global require.',
  },
  pragma: {
    title: 'an r.js pragma among the dependencies',
    remedy: 'Remove the pragma, or rewrite the file by hand.',
  },
  eval: {
    title: 'calls eval',
    remedy: 'Write (0, eval)(…) if the text needs no variable of the file.',
  },
  sloppy: {
    title: 'relies on sloppy mode',
    remedy: "Make the code work under 'use strict'.",
  },
  syntax: {
    title: 'syntax that a module may not have',
    remedy: 'Correct that line.',
  },
  encoding: {
    title: 'not UTF-8 or UTF-16',
    remedy: 'Save the file as UTF-8.',
  },
  strict: {
    title: 'not strict, and may rely on that',
    remedy: 'Give --assume-strict, and run your tests.',
  },
} satisfies Record<string, { title: string; remedy: string }>;

export type ReasonCode = keyof typeof REASONS;

/** What keeps a file from moving. Its place is in that file: an offset or a position, or else where the code starts. */
export class Obstacle {
  readonly place?: number | Position;

  constructor(
    readonly code: ReasonCode,
    readonly message: string,
    place?: { start?: number } | Position,
    readonly remedy: string = REASONS[code].remedy,
  ) {
    // A node would keep its whole tree in memory.
    this.place = place && 'line' in place ? place : place?.start;
  }
}
