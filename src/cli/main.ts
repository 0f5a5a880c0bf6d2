#!/usr/bin/env node
import type { Command } from 'commander';
import { VERSION } from '../formats/document.js';
import { COMMANDS } from './commands.js';
import { JSON_OUTPUT } from './flags.js';
import { runProgram } from './program.js';
import { EXIT_CODES } from './terminal.js';

await runProgram('ratchet', (program: Command) => {
  program
    .description("Click times of Muller's ratchet that can be trusted. All times are in generations.")
    .version(VERSION);
  program.addHelpText(
    'after',
    '\nExample:\n  ratchet predict -N 1000 -U 0.1 -S 0.1\n\nExit codes: 0 pass, 1 fail, 2 bad input or a broken outside program, 3 inconclusive.',
  );
  for (const spec of COMMANDS) {
    const command = program
      .command(spec.usage)
      .description(spec.description)
      .addHelpText('after', `\nExample:\n  ratchet ${spec.example}`);
    for (const flag of [...spec.flags, JSON_OUTPUT]) command.addOption(flag);
    command.action(async () => {
      process.exitCode = EXIT_CODES[await (await spec.load()).run(command.opts<never>(), command.args)];
    });
  }
});
