// How the commands open a file. A fault in it is noted and does not stop them, so that one run lists all faults.
import type { Task } from '../common/task';
import { analyse, parse } from '../formats/formats';
import type { Source } from '../syntax/types';
import type { CompileServices } from '../transpile/types';
import type { Analysis, Parsed, ParseOptions } from '../formats/types';
import type { File, FileEdge, Opened } from '../graph/types';
import { readSource } from '../hosts/node/host';
import type { Settings } from '../options/settings';
import type { Location } from '../resolve/types';
import { faultOf } from './faults';
import type { Fault } from './types';

export interface ProjectSource {
  source: Source;
  options: ParseOptions;
  /** Kept from analysing, where the reader is going to emit. */
  parsed?: Parsed;
  /** The file cannot be read or parsed. Its analysis is that of an empty script. */
  fault?: Fault;
}

export type ProjectFile = File<ProjectSource>;
export type ProjectEdge = FileEdge<ProjectSource>;

export interface SourceTools {
  settings: Settings;
  services: CompileServices;
  keepsParsed?: boolean;
  /** What an earlier run found for the same text and options. */
  knownAnalysis?(source: Source, options: ParseOptions, settings: Settings): Analysis | undefined;
}

export function* openSource(tools: SourceTools, location: Location, given: ParseOptions): Task<Opened<ProjectSource>> {
  const { settings, services } = tools;
  const options = { ...given, checkRegExps: true };
  let source: Source = { id: location.id, name: location.name, url: location.url, text: '' };
  try {
    source = readSource(location, settings);
    const known = tools.knownAnalysis?.(source, options, settings);
    if (known) return { analysis: known, content: { source, options } };
    const parsed = yield* parse(source, options, services);
    return { analysis: analyse(parsed), content: { source, options, parsed: tools.keepsParsed ? parsed : undefined } };
  } catch (error) {
    return {
      analysis: { format: 'script', requests: [] },
      content: { source, options, fault: faultOf(source, error) },
    };
  }
}
