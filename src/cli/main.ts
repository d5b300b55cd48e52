#!/usr/bin/env node
import { NeatlineError } from 'neatline';
import { version } from '../../package.json';
import { readArgv, takeLanguage, unknown } from './argv.js';
import { allOptions, COMMANDS } from './commands.js';
import { expandWildcard } from './files/wildcards.js';
import { clearProgress, reportError, session } from './terminal/messages.js';

const help = () => import('./terminal/help.js');
const isHelp = (arg: string) => ['--help', '-h', '--help-all'].includes(arg);

/** Returns the text to show, if that is all there is to do. */
async function main(argv: string[]): Promise<string | undefined> {
  const { lang, rest } = takeLanguage(argv);
  session.lang = lang;
  const [name, ...others] = rest[0] === 'help' ? [...rest.slice(1), '--help'] : rest;
  if (name === undefined) return (await help()).welcome();
  if (isHelp(name)) return (await help()).mainHelp();
  if (rest.includes('--version') || rest.includes('-V')) return `${version}\n`;
  if (!Object.hasOwn(COMMANDS, name))
    throw unknown(name.startsWith('-') ? 'option' : 'command', name, Object.keys(COMMANDS));
  const { declaration, run } = await COMMANDS[name]!.load();
  const options = allOptions(declaration);
  session.options = options;
  if (others.includes('--help-all')) return (await help()).fullHelp(name, declaration, options);
  if (others.some(isHelp)) return (await help()).shortHelp(name, declaration, options);
  const { args, given } = readArgv(others, options);
  await run(args.flatMap(expandWildcard), given);
  return undefined;
}

process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as head, is no error.
  if (code !== 'EPIPE') {
    reportError(new NeatlineError('io', [`Cannot write the output: ${message}.`, `无法输出：${message}。`]));
  }
  process.exit();
});
process.stderr.on('error', () => {});

main(process.argv.slice(2))
  .finally(clearProgress)
  .then((text) => text && process.stdout.write(text))
  .catch((error: unknown) => {
    if (!(error instanceof NeatlineError)) throw error;
    reportError(error);
  });
