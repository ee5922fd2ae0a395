import { InputError, quote } from '../base/checks.ts';
import { INITIAL_PATCH, PATCH_FIELDS } from '../engine/patch/patch.ts';
import { CHOICES, NUMBERS, SWITCHES } from '../engine/patch/parameters.ts';
import { exportC } from '../formats/c/export-c.ts';
import { DEFAULT_PREFIX } from '../formats/c/prefix.ts';
import type { Command } from './flags.ts';
import { patchFlags, readPatchFlags } from './patch-flags.ts';

/** The fields that choose a method. The rest shape a sound, which the C does not have. */
const FIELDS = PATCH_FIELDS.filter(
  (field) => !(field in { ...NUMBERS, ...CHOICES, ...SWITCHES, partials: true }),
);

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
      exportC({ algorithm: INITIAL_PATCH.algorithm, ...method, prefix: args.flags.get('prefix') }),
    );
    return 0;
  },
};
