import { Command, CommanderError } from 'commander';
import { InputError } from '../parameters/input.js';
import { EXIT_CODES, tell } from './terminal.js';

/** Commander suggests nothing for a flag of one letter, and -n, -u and -s are how many people write -N, -U and -S. */
function withMeantFlag(message: string, command: Command): string {
  const [unknown, letter] = /^error: unknown option '--?([a-z])(?:[=.\d][^']*)?'/i.exec(message) ?? [];
  const meant = command.options.find(({ short }) => short === `-${letter?.toUpperCase()}`);
  return meant ? `${unknown}; did you mean ${meant.short}?` : message;
}

function reportOnOneLine(command: Command): void {
  command.configureOutput({
    outputError: (message) => tell(withMeantFlag(message, command).trim().replaceAll('\n', ' ')),
  });
}

/** Parses and runs a command line. Bad input ends as one line and exit code 2; only a bug of ours shows a stack. */
export async function runProgram(name: string, define: (program: Command) => void): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early.
    if (error.code === 'EPIPE') process.exit();
    tell(`error: cannot write to standard output: ${error.message}`);
    process.exit(EXIT_CODES.error);
  });
  const program = new Command(name).exitOverride();
  define(program);
  [program, ...program.commands].forEach(reportOnOneLine);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof InputError) tell(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_CODES.error;
  }
}
