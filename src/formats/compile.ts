// All three steps at once, for a reader that knows where the code is going before it knows what the file imports.
import type { Task } from '../common/task';
import { analyse, emit, parse } from './formats';
import type { Source } from '../syntax/types';
import type { CompileServices } from '../transpile/types';
import type { Analysis, Code, EmitPlan, ParseOptions } from './types';

export interface CompileJob {
  source: Source;
  options: ParseOptions;
  plan: EmitPlan;
}

export interface Compiled {
  analysis: Analysis;
  code: Code;
}

export function* compile({ source, options, plan }: CompileJob, services: CompileServices): Task<Compiled> {
  const parsed = yield* parse(source, options, services);
  return { analysis: analyse(parsed), code: yield* emit(parsed, plan, services) };
}
