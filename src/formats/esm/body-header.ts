// The start of a module's body, which hands out its exports and takes in its imports. It has no line break.
import { literal } from '../../common/text';

interface Bindings {
  /** The name of the body's parameter, which starts every generated name. */
  scope: string;
  imported: string[];
  exported: string[];
  /** Statements that run before any module does. */
  setup: string;
}

const declare = (names: string[]): string => (names.length ? `var ${names};` : '');

/** V8 would name a getter after a plain `$.bind`, in the stack of an error from its dead zone. */
const bind = (scope: string): string => `(0,${scope}.bind)`;

const receive = ({ scope, imported }: Bindings): string =>
  imported.map((name, index) => `${name}=${scope}g[${index}]`).join();

/** function*($){"use strict";var a;$.bind([()=>b],$g=>{a=$g[0]});yield; */
export function generatorHeader(bindings: Bindings, isAsync: boolean): string {
  const { scope, imported, exported, setup } = bindings;
  const getters = exported.map(local => '()=>' + local);
  const receiver = imported.length ? `,${scope}g=>{${receive(bindings)}}` : '';
  return `${isAsync ? 'async ' : ''}function*(${scope}){"use strict";${declare(imported)}${bind(scope)}([${getters}]${receiver});${setup}yield;`;
}

/** The same in ES5. `var` has no dead zone, so the getters of the `guarded` exports check that the module has started. */
export function stepsHeader(bindings: Bindings, hoisted: string[], guarded: Set<string>): string {
  const { scope, imported, exported, setup } = bindings;
  const started = scope + 'on';
  const read = (local: string): string =>
    guarded.has(local) ? `${started}?${local}:${scope}.dead(${literal(local)})` : local;
  const getters = exported.map(local => `function(){return ${read(local)}}`);
  const receiver = imported.length ? `,function(${scope}g){${receive(bindings)}}` : '';
  const noteStart = guarded.size ? `var ${started};${scope}.step(function(){${started}=1});` : '';
  return `function(${scope}){"use strict";${declare([...imported, ...hoisted])}${bind(scope)}([${getters}]${receiver});${setup}${noteStart}`;
}
