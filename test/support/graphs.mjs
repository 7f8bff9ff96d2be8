// Random programs whose modules report all that they see by calling log().
import { randomFrom } from './random.mjs';

const NAMES = ['a', 'b', 'c'];

/** Uses of the name `x` among declarations that shadow it, nested at random. */
function scopes(random, depth) {
  const { pick } = random;
  const use = () =>
    pick([
      'x',
      'typeof x',
      '({ x }).x',
      '`${typeof x}`',
      '[x][0]',
      '(() => x)()',
      'x?.length',
      '(x = 1)',
      '([x] = [2])',
      'x++',
      'new x',
      'x`t`',
      'x()',
    ]);
  if (!depth) return `see(() => ${use()});`;
  const inner = () => scopes(random, depth - 1);
  return pick([
    () => `{ ${inner()} let x = 'let'; ${inner()} }`,
    () => `(function () { ${inner()} { var x = 'var'; } ${inner()} })();`,
    () => `(function x() { ${inner()} })();`,
    () => `((y = see(() => ${use()})) => { var x = 'body'; ${inner()} })();`,
    () => `(({ x = 'default', ...rest }) => { ${inner()} })({});`,
    () => `try { throw { x: 'caught' }; } catch (${pick(['x', '{ x }', '{ x: y }'])}) { ${inner()} }`,
    () => `for (${pick(['const x', 'let [x]', 'const y'])} of ['loop']) { ${inner()} }`,
    () => `switch (see(() => ${use()})) { default: ${inner()} function x() {} }`,
    () => `new (class ${pick(['x', 'y'])} { static x = see(() => ${use()}); static { ${inner()} } })();`,
    () => (depth === 1 ? `x: { ${inner()} break x; }` : inner()),
    () => `({ x() { ${inner()} }, get [see(() => ${use()})]() {} }).x();`,
    () => `${inner()}\n/* x */ ${inner()}`,
  ])();
}

/**
 * Files `m0.js` (the entry) to `mN.js`: cycles, re-exports, stars, shadowing, top-level await, and now and then a
 * throw or a missing export.
 */
export function randomGraph(seed) {
  const random = randomFrom(seed);
  const { below, chance, pick } = random;
  const count = 2 + below(6);
  const usesAwait = chance(0.6);
  const exported = Array.from({ length: count }, () => [...NAMES.filter(() => chance(0.5)), 'default']);
  const files = {};

  for (let index = 0; index < count; index++) {
    const other = () => below(count);
    const nameIn = target => (chance(0.03) ? pick(NAMES) : pick(exported[target]));
    const head = [];
    const body = [`log('m${index}');`];
    const reads = [];
    for (let n = below(3) + (index ? 0 : 1); n > 0; n--) {
      const target = other();
      const local = reads.includes('x') ? `i${n}` : 'x';
      const from = `'./m${target}.js'`;
      const form = below(5);
      head.push(
        [`import ${from};`, `export * from ${from};`, `import * as ${local} from ${from};`][form] ??
          `import { ${nameIn(target)} as ${local} } from ${from};`,
      );
      if (form > 1) reads.push(local);
    }
    for (const name of exported[index]) {
      const value = `'m${index}.${name}'`;
      const target = other();
      const forward =
        target > index
          ? [
              `export { ${nameIn(target)} as ${name} } from './m${target}.js';`,
              `export * as ${name} from './m${target}.js';`,
            ]
          : [];
      const own =
        name === 'default'
          ? [
              `export default ${value};`,
              'export default function () {}',
              'export default class {}',
              'export default () => {};',
            ]
          : [
              `export let ${name} = ${value}; ${name} += '!';`,
              `export var ${name} = ${value};`,
              `export function ${name}() {}`,
              `export class ${name} {}`,
            ];
      body.push(pick([...own, ...forward]));
    }
    for (const local of reads) for (let n = 2; n--;) body.splice(below(body.length + 1), 0, `see(() => ${local});`);
    if (reads.includes('x')) body.push(scopes(random, below(3)));
    while (usesAwait && chance(0.4))
      body.splice(
        1 + below(body.length),
        0,
        `await ${pick(['0', 'Promise.resolve().then(() => {})'])}; log('m${index} resumes');`,
      );
    if (chance(0.03)) body.push(`throw new RangeError('m${index}');`);
    files[`m${index}.js`] =
      (chance(0.5) ? [...head, ...body] : [...body, ...head]).join('\n') + `\nlog('m${index} ends');`;
  }
  return files;
}

/** Runs in the page: loads one program with `load(folder)` and answers with its trace. */
export async function traceOf(load, folder) {
  const trace = [];
  const show = value =>
    typeof value === 'function'
      ? `function ${value.name}`
      : Object(value) !== value
        ? String(value)
        : value[Symbol.toStringTag] === 'Module'
          ? `{${Reflect.ownKeys(value).map(String)}}`
          : 'object';
  window.log = text => void trace.push(text);
  let seeing = false;
  window.see = read => {
    // A function that calls itself would go as deep as the stack allows, which differs.
    if (seeing) return;
    seeing = true;
    try {
      trace.push(show(read()));
    } catch (error) {
      trace.push(error.name);
    }
    seeing = false;
  };
  const outcome = await load(folder).then(
    () => 'loaded',
    error => (error instanceof RangeError ? error.message : error.name),
  );
  await new Promise(resolve => setTimeout(resolve));
  return [...trace, outcome];
}
