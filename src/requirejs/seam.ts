// The one file that replaces members of RequireJS. A feature says what it wants as `Hooks`; see hooks/. ES5.
import { type Dictionary, dictionary } from '../common/objects';
import type { Context, Registered, Require, RequireJs } from './types';

/** Gets what RequireJS, or the subscriber before, would do, and answers with what to do instead. */
type Around<Member> = (next: Member) => Member;

type AroundMethod<Name extends keyof Registered> = Registered[Name] extends (...given: infer Given) => void
  ? Around<(this: Registered, ...given: Given) => void>
  : never;

export interface Hooks {
  /** A module's `define` has arrived, or a `require` call begins. */
  init?: AroundMethod<'init'>;
  /** It is wanted, and goes through its dependencies in order. */
  enable?: AroundMethod<'enable'>;
  /** It runs its factory, if every dependency has its value. */
  check?: AroundMethod<'check'>;
  /** It asks a script tag for its file. No public hook comes before this and knows who asks. */
  load?: AroundMethod<'load'>;
  /** It is a plugin's resource, and asks that plugin. */
  callPlugin?: AroundMethod<'callPlugin'>;
  on?: AroundMethod<'on'>;
  emit?: AroundMethod<'emit'>;

  /** The context calls a factory or a callback. */
  execCb?: Around<Context['execCb']>;
  /** A file has run, and the context takes in its `define` calls. */
  completeLoad?: Around<Context['completeLoad']>;
  configure?: Around<Context['configure']>;
  nameToUrl?: Around<Context['nameToUrl']>;
  undef?: Around<Require['undef']>;
}

/** Replaces each member that has a subscriber, once. The last in the list is the first to hear of a call. */
export function applyHooks(context: Context, subscribers: Hooks[]): void {
  const owners: object[] = [context.Module.prototype, context, context.require];
  const ownerOf = (name: string): Dictionary<unknown> => Object(owners.filter(owner => name in owner)[0]);
  const members = dictionary<unknown>();
  subscribers.forEach(hooks =>
    Object.keys(hooks).forEach(name => {
      members[name] = Object(hooks)[name](members[name] || ownerOf(name)[name]);
    }),
  );
  Object.keys(members).forEach(name => {
    ownerOf(name)[name] = members[name];
  });
}

export type RuntimeHooks = Required<Pick<Hooks, 'init' | 'configure'>>;

/** `applyHooks` for the runtime alone, which is in every bundle. */
export function applyRuntimeHooks(context: Context, hooks: RuntimeHooks): void {
  const { prototype } = context.Module;
  prototype.init = hooks.init(prototype.init);
  context.configure = hooks.configure(context.configure);
}

/** `requirejs.load` serves every context, and comes after whatever a page has wrapped around it since. */
export function hookScriptTags(requirejs: RequireJs, hook: Around<RequireJs['load']>): void {
  requirejs.load = hook(requirejs.load);
}

/** Every kind of failure sets a module's field `error`, whether or not anyone listens. */
export function watchFailures(context: Context, listener: (failed: Registered) => void): void {
  Object.defineProperty(context.Module.prototype, 'error', {
    configurable: true,
    set(this: Registered, value: unknown) {
      Object.defineProperty(this, 'error', { value, writable: true });
      listener(this);
    },
  });
}

/** Stored copies of this file share the count with the live one, so its name is part of format 1. */
type Pausable = Context & { es6Pauses?: number };

/** RequireJS measures `waitSeconds` from `startTime`. While there is a pause, this makes that time always now. */
function makePausable(context: Pausable): void {
  let { startTime } = context;
  Object.defineProperty(context, 'startTime', {
    get: () => (context.es6Pauses ? Date.now() : startTime),
    set(time: number) {
      startTime = time;
    },
  });
}

/**
 * Stops RequireJS's `waitSeconds` clock until the returned function is called.
 * Compiling and top-level await are not a server that hangs.
 */
export function pauseClock(context: Pausable): () => void {
  if (context.es6Pauses === undefined) makePausable(context);
  const addPauses = (count: number): void => {
    context.es6Pauses = (context.es6Pauses || 0) + count;
  };
  addPauses(1);
  return () => {
    addPauses(-1);
    context.startTime = Date.now();
  };
}
