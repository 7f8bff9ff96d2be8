import assert from 'node:assert/strict';

export function assertValues({ values, errors, uncaught, loaded }, expected) {
  assert.deepEqual({ errors, uncaught }, { errors: [], uncaught: [] });
  assert.deepEqual(values, expected);
  assert.ok(loaded, 'the require callback ran');
}

export function assertMentions(message, parts) {
  for (const part of parts) assert.ok(message.includes(part), `"${part}" is in: ${message}`);
}

/** The error callback fired once, and nothing else went wrong. */
export function assertFails({ errors, uncaught, loaded }, parts) {
  assert.deepEqual(
    { count: errors.length, uncaught, loaded },
    { count: 1, uncaught: [], loaded: false },
    JSON.stringify({ errors, uncaught, loaded }),
  );
  assertMentions(errors[0].message, parts);
}

export function assertCase(outcome, app) {
  if (!app.fails) return assertValues(outcome, app.expect);
  assertFails(outcome, app.fails);
  if ('code' in app) assert.equal(outcome.errors[0].code, app.code ?? undefined);
}
