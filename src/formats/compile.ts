// Parsing, analysing and emitting in one call, for the callers that do not yet take them apart.
import { type MaybePromise, runTask, type Task } from '../shared/task';
import { analyse, emit, parse } from './formats';
import type { Compiled, CompileOptions, CompileServices, Source, StoragePlan } from './types';

function storageOf({ store, namespace, eager, shim }: CompileOptions): StoragePlan | undefined {
  if (store === 'bundle') return { kind: store, namespace, runsAtLoad: eager };
  return store && { kind: store, shim };
}

function* steps(source: Source, options: CompileOptions, services: CompileServices): Task<Compiled> {
  const interop = options.strict ? 'strict' : 'lenient';
  const parsed = yield* parse(source, { ...options, interop, mode: 'production' }, services);
  const { format, ...analysis } = analyse(parsed);
  const code = yield* emit(parsed, { ...options, storage: storageOf(options) }, services);
  return { kind: format === 'amd' || format === 'script' ? format : 'esm', ...analysis, ...code };
}

export const compile = (source: Source, options: CompileOptions, services: CompileServices): MaybePromise<Compiled> =>
  runTask(steps(source, options, services));
