// What still needs RequireJS or the plugin, once the files that move have moved.
import { parseResource } from '../../common/resource';
import { reach } from '../../common/traverse';
import type { ProjectFile } from '../../project/sources';
import { contains } from '../../syntax/ast';
import { isDialect } from '../../syntax/languages';
import { type Application, fileAt } from '../application/application';
import { readCode } from '../file/code';
import { nameTestedForNode } from '../file/definition';
import type { Tie } from '../types';
import { isEsModule, type Move } from '../verdicts';

type Kind = Omit<Tie, 'files'>;

const TIES = {
  amd: ['AMD files', 'Follow the remedy of each, and migrate again.'],
  script: ['plain scripts that modules depend on', 'Give each a script tag in the page, or rewrite it as a module.'],
  commonjs: ['CommonJS files', "Use the package's ES build, rewrite the file, or bundle."],
  compiler: ['TypeScript and JSX', 'A browser needs them compiled. A bundler reads them as they are.'],
  shim: ['shim', 'Give each script a tag in the page, and read its global from window.'],
  module: ['module.config() and module.id', 'Import the settings from a module of your own.'],
  require: ["RequireJS's require", "Use import(), and new URL('./x', import.meta.url) for require.toUrl."],
  interop: ['the option interop', 'Run check with --interop strict, and correct what it finds.'],
} satisfies Partial<Record<Tie['kind'], [title: string, remedy: string]>>;

const tie = (kind: keyof typeof TIES): Kind => ({ kind, title: TIES[kind][0], remedy: TIES[kind][1] });

const PLUGIN_REMEDIES: Record<string, string> = {
  es6: 'Leave the prefix out.',
  text: 'Export the text from a module, or fetch it.',
  json: "Import the file with { type: 'json' }.",
  css: "Import the sheet with { type: 'css' }, or link it in the page.",
  domReady: 'A module script runs after the document has been parsed.',
};

function pluginTie(plugin: string): Kind {
  const name = plugin.replace(/.*\//, '');
  const remedy = Object.hasOwn(PLUGIN_REMEDIES, name) ? PLUGIN_REMEDIES[name] : undefined;
  return {
    kind: 'plugin',
    title: `the plugin ${name}!`,
    remedy: remedy ?? 'Do its work in a module, or in a build step.',
  };
}

/** The files that were given, and all that they load. */
export const filesInUse = ({ project, inputs, configFiles }: Application): ProjectFile[] =>
  [...reach(inputs, ({ edges }) => edges.flatMap(edge => fileAt(project, edge) ?? []))].filter(
    ({ url }) => !configFiles.has(url),
  );

export function findTies(application: Application, moves: Map<ProjectFile, Move>): Tie[] {
  const { config, settings, reader } = application.project;
  const ties = new Map<string, Tie>();
  const add = (kind: Kind, files: string[]): void => {
    const known = ties.get(kind.title) ?? { ...kind, files: [] };
    ties.set(kind.title, known);
    for (const file of files) if (known.files.at(-1) !== file) known.files.push(file);
  };
  for (const file of filesInUse(application))
    for (const kind of tiesOf(application, file, moves.get(file))) add(kind, [file.url]);
  for (const id of Object.keys(config.shim ?? {})) add(tie('shim'), [reader.graph.files.get(id)?.url ?? id]);
  if (!settings.linking.bindsNames) add(tie('interop'), []);
  for (const { files } of ties.values()) files.sort();
  return [...ties.values()].sort((a, b) => b.files.length - a.files.length);
}

function tiesOf({ askers }: Application, file: ProjectFile, move: Move | undefined): Kind[] {
  const { format, requests } = move?.analysis ?? file.analysis;
  const text = move?.text ?? file.content.source.text;
  const ties = requests.flatMap(({ specifier }) => parseResource(specifier)?.plugin ?? []).map(pluginTie);
  const imports = (name: string): boolean => requests.some(({ specifier }) => specifier === name);
  if (isDialect(file.name)) ties.push(tie('compiler'));
  if (format === 'amd') return [tie('amd'), ...ties, ...(/\bmodule\.config\(/.test(text) ? [tie('module')] : [])];
  if (file.type) return [];
  if (!move && !isEsModule(file)) return askers.has(file) ? [tie(format === 'commonjs' ? format : 'script')] : [];
  if (imports('module')) ties.push(tie('module'));
  if (imports('require') || usesGlobalRequire(file, text)) ties.push(tie('require'));
  return ties;
}

function usesGlobalRequire({ content }: ProjectFile, text: string): boolean {
  const code = /\brequire(js)?\s*[(.]/.test(text) ? readCode({ ...content.source, text }).code : undefined;
  const forNode = code?.program.body.filter(nameTestedForNode) ?? [];
  return !!code?.globals.some(
    ({ identifier }) =>
      /^require(js)?$/.test(identifier.name) && !forNode.some(statement => contains(statement, identifier)),
  );
}
