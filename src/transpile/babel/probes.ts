// For `targets: 'auto'`. Older syntax is not probed: an engine without it cannot run the compiler either.

const PROBES: [sample: string, ...plugins: string[]][] = [
  ['{using a=null}', 'transform-explicit-resource-management'],
  ['/(?i:a)/', 'transform-regexp-modifiers'],
  ['/(?<a>.)|(?<a>.)/', 'transform-duplicate-named-capturing-groups-regex'],
  ['/[a--b]/v', 'transform-unicode-sets-regex'],
  ['(class{static{}})', 'transform-class-static-block'],
  [
    '(class{#a;b(){#a in this}})',
    'transform-private-property-in-object',
    'transform-class-properties',
    'transform-private-methods',
  ],
  ['(class{a;static #b;#c(){}})', 'transform-class-properties', 'transform-private-methods'],
  ['a??=b', 'transform-logical-assignment-operators'],
  ['1_0', 'transform-numeric-separator'],
  ['a??b', 'transform-nullish-coalescing-operator'],
  ['a?.b', 'transform-optional-chaining'],
  ['/\\p{L}/u', 'transform-unicode-property-regex'],
  ['/(?<a>.)/', 'transform-named-capturing-groups-regex'],
  ['/./s', 'transform-dotall-regex'],
];

function engineReads(sample: string): boolean {
  try {
    globalThis.eval(`(function(){${sample}})`);
    return true;
  } catch {
    return false;
  }
}

let missing: string[] | undefined;

/** The plugins for the syntax that the running engine lacks. */
export function missingTransforms(): string[] {
  missing ??= [...new Set(PROBES.flatMap(([sample, ...plugins]) => (engineReads(sample) ? [] : plugins)))];
  return missing;
}
