// dist/cli.js: the command `requirejs-es6`.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { COMMANDS } from '../cli/commands';
import { HELP } from '../cli/help';
import { messageOf } from '../runtime/errors';

const FAULTS = 1;
const WRONG_CALL = 2;

const isCommand = (name: string | undefined): name is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, name ?? '');

async function main([name, ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') {
    console.log((JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8')) as { version: string }).version);
    return 0;
  }
  if ([name, ...args].some(word => word === '--help' || word === '-h') || name === 'help') {
    console.log(isCommand(name) ? HELP[name] : HELP.main);
    return 0;
  }
  if (!isCommand(name)) {
    console.error(`${name ? `There is no command "${name}".\n\n` : ''}${HELP.main}`);
    return WRONG_CALL;
  }

  // Work stops between two files. r.js cannot be stopped that way, so a build just ends.
  const stopping = new AbortController();
  if (name !== 'build')
    for (const signal of ['SIGINT', 'SIGTERM'] as const)
      process.once(signal, () => stopping.abort(128 + constants.signals[signal]));
  try {
    return await COMMANDS[name](args, stopping.signal);
  } catch (error) {
    if (stopping.signal.aborted) return stopping.signal.reason as number;
    const isWrongCall = /^(ES6_OPTIONS|ERR_PARSE_ARGS)/.test(String((error as { code?: string }).code));
    console.error(messageOf(error));
    if (isWrongCall) console.error(`See: requirejs-es6 ${name} --help`);
    return isWrongCall ? WRONG_CALL : FAULTS;
  }
}

void main(process.argv.slice(2)).then(code => {
  process.exitCode = code;
});
