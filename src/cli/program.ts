import { Command, CommanderError } from 'commander';
import { InputError } from '../parameters/input.js';
import { EXIT_CODES, tell } from './terminal.js';

/** Parses and runs a command line. Bad input ends as one line and exit code 2; only a bug of ours shows a stack. */
export async function runProgram(name: string, define: (program: Command) => void): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early.
    if (error.code === 'EPIPE') process.exit();
    tell(`error: cannot write to standard output: ${error.message}`);
    process.exit(EXIT_CODES.error);
  });
  const program = new Command(name)
    .exitOverride()
    .configureOutput({ outputError: (message) => tell(message.trim().replaceAll('\n', ' ')) });
  define(program);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof InputError) tell(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_CODES.error;
  }
}
