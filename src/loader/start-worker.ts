// Runs a worker's first module. What arrives while that loads is held back, since the worker does not listen yet.
import type { Require } from '../requirejs/types';

const HELD_EVENTS = ['message', 'messageerror', 'connect'];

/** How often to look whether a module with top-level await is waiting for a message. */
const LOOK_MS = 100;

interface WorkerScope extends EventTarget {
  onmessage?: unknown;
  onconnect?: unknown;
}

/** Answers with the function that delivers the events, each in a turn of its own, as the browser does. */
function holdEvents(scope: WorkerScope): () => void {
  const held: MessageEvent[] = [];
  const turns = new MessageChannel();

  function hold(event: Event): void {
    if (!event.isTrusted) return;
    event.stopImmediatePropagation();
    held.push(event as MessageEvent);
  }
  function deliverNext(): void {
    const event = held.shift();
    if (!event) return HELD_EVENTS.forEach(type => scope.removeEventListener(type, hold));
    const { type, data, origin, source, ports } = event;
    scope.dispatchEvent(new MessageEvent(type, { data, origin, source, ports: ports.slice() }));
    turns.port2.postMessage(0);
  }

  HELD_EVENTS.forEach(type => scope.addEventListener(type, hold));
  turns.port1.onmessage = deliverNext;
  return () => turns.port2.postMessage(0);
}

/** Answers with the function that loads `resource`, for when RequireJS is there. */
export default function startWorker(scope: WorkerScope, resource: string): (require: Require) => void {
  const deliver = holdEvents(scope);
  let hasListener = false;
  scope.addEventListener = (type, listener, options) => {
    hasListener ||= HELD_EVENTS.includes(type);
    EventTarget.prototype.addEventListener.call(scope, type, listener, options);
  };
  const looking = setInterval(() => (hasListener || scope.onmessage || scope.onconnect) && release(), LOOK_MS);

  function release(): void {
    clearInterval(looking);
    deliver();
  }
  /** Thrown outside of any promise, it reaches the worker's `onerror` in the page. */
  function fail(error: unknown): void {
    release();
    setTimeout(() => {
      throw error;
    });
  }
  return require => require([resource], release, fail);
}
