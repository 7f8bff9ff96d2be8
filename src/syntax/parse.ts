import { isParseError, parse, type ParseError } from 'meriyah';
import { locator } from '../common/text';
import type { LoaderError } from '../runtime/errors';
import { faultAt } from './faults';
import type { Skimmed } from './skim/skim';
import type { Source } from './types';
import { type ESTree, forEachChild, type Span, spanOf } from './ast';
import type { Edits } from './edits';

export type Goal = 'module' | 'script' | 'commonjs';

export interface Tree {
  program: ESTree.Program;
  /** `sourceMappingURL` and `sourceURL` comments, which would be wrong for rewritten code. */
  debugComments: Span[];
  sourceMappingUrl?: string;
}

export interface ParserOptions {
  /** The text without what no scan needs, which is tried first. */
  skimmed?: Skimmed;
  /** No engine will check the text, so refuse duplicate declarations, and regular expressions that this one cannot compile… */
  checkRegExps?: boolean;
  /** …unless this says that they are only newer than the engine. */
  isValidRegExp?(pattern: string, flags: string): boolean;
}

/** Takes out what is right only in a file of its own: a hashbang, and the comments that name it and its map. */
export function removeFileComments({ debugComments }: Tree, text: string, edits: Edits): void {
  if (text.startsWith('#!')) edits.replace({ start: 0, end: 2 }, '//');
  for (const comment of debugComments) edits.replace(comment, '');
}

export function parseAs(goal: Goal, source: Source, options: ParserOptions = {}): Tree {
  const { text } = source;
  const { skimmed, checkRegExps, isValidRegExp } = options;
  const skimmedTree = skimmed && parseSkimmed(goal, skimmed);
  if (skimmedTree) return skimmedTree;
  try {
    return parseText(goal, text, checkRegExps);
  } catch (error) {
    if (!isParseError(error)) throw error;
    const mayBeNewerRegExp = checkRegExps && isValidRegExp && text[error.start] === '/';
    if (!mayBeNewerRegExp) throw syntaxError(source, error);

    const tree = parseAs(goal, source);
    const invalid = refusedRegExps(tree.program).find(({ regex }) => !isValidRegExp(regex.pattern, regex.flags));
    if (invalid) throw syntaxError(source, { description: error.description, start: spanOf(invalid).start });
    return tree;
  }
}

/** Answers with nothing where the whole text must be parsed, if only to name its first fault. */
function parseSkimmed(goal: Goal, skimmed: Skimmed): Tree | undefined {
  try {
    const tree = parseText(goal, skimmed.text);
    return skimmed.isEnoughFor(tree.program) ? tree : undefined;
  } catch (error) {
    if (isParseError(error)) return undefined;
    throw error;
  }
}

/** What the parser objects to, and at which offset. It is the `cause` of the error. */
type Objection = Pick<ParseError, 'description' | 'start'>;

const syntaxError = (source: Source, objection: Objection): LoaderError =>
  faultAt('ES6_SYNTAX', source, locator(source.text)(objection.start), describe(objection, source.text), objection);

/** Where in the text an error of `parseAs` is. */
export const offsetOf = ({ cause }: LoaderError): number => (cause as Objection).start;

function describe({ description, start }: Objection, text: string): string {
  const startsTag = /^<[a-z_$>]/i.test(text.slice(start, start + 2));
  if (!startsTag) return description;
  return `${description}. If this is JSX, name the file .jsx, or set presets: ['react'] in the options of the es6 plugin.`;
}

function parseText(goal: Goal, text: string, validateRegex = false): Tree {
  const debugComments: Span[] = [];
  let sourceMappingUrl: string | undefined;
  const onComment = (_type: string, comment: string, start: number, end: number): void => {
    const [match, mapping, url] = /^[#@]\s*source(Mapping)?URL=(\S*)/.exec(comment) ?? [];
    if (match) debugComments.push({ start, end });
    if (mapping) sourceMappingUrl = url;
  };
  const program = parse(text, {
    sourceType: goal,
    ranges: { start: true, end: true },
    // A script's duplicate declarations can be left to an engine. A module's become a function's, where they are legal.
    lexical: goal === 'module' || validateRegex,
    // For a module this allows only `catch (e) { var e }`, as engines do.
    webcompat: true,
    next: true,
    validateRegex,
    onComment: text.includes('URL=') ? onComment : undefined,
  });
  return { program, debugComments, sourceMappingUrl };
}

/** The parser gives no value to a regular expression that this engine cannot compile. */
function refusedRegExps(program: ESTree.Program): ESTree.RegExpLiteral[] {
  const refused: ESTree.RegExpLiteral[] = [];
  const pending: ESTree.Node[] = [program];
  for (const node of pending) {
    if ('regex' in node && node.value === null) refused.push(node);
    forEachChild(node, child => pending.push(child), undefined);
  }
  return refused.sort((a, b) => spanOf(a).start - spanOf(b).start);
}
