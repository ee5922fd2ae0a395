import { InputError, quote } from '../base/checks.ts';
import { exportC } from '../formats/c/export-c.ts';
import { DEFAULT_PREFIX } from '../formats/c/prefix.ts';
import { INITIAL_METHOD, METHOD_FIELDS } from '../oscillators/method-choice.ts';
import type { Command } from './flags.ts';
import { patchFlags, readPatchFlags } from './patch-flags.ts';

/** The C is always the corrected form. */
const FIELDS = METHOD_FIELDS.filter((field) => field !== 'textbook');

export const codeCommand: Command = {
  usage: 'sinewright code [options]',
  about: 'Prints a method as a self-contained header for C99 or C++.',
  flags: [
    ...patchFlags(FIELDS),
    { name: 'prefix', value: 'name', help: `Starts every name (default ${DEFAULT_PREFIX})` },
  ],

  async run(args) {
    if (args.operands.length > 0) {
      throw new InputError(
        `${quote(args.operands[0])} needs a flag before it, such as --algorithm or --program.`,
      );
    }
    const method = await readPatchFlags(args, FIELDS);
    process.stdout.write(
      exportC({ algorithm: INITIAL_METHOD.algorithm, ...method, prefix: args.flags.get('prefix') }),
    );
    return 0;
  },
};
