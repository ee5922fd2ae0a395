import { signedOutput, type Word } from '../integer-words.ts';
import { defineMethod } from '../method.ts';

/** Declares the size of the parabola as `name`, in an unsigned word that can hold 1.0. */
export function parabolaInIntegers({ unsigned, unsignedWide, fraction }: Word, name: string): string {
  return `${unsigned} x = t32 ${fraction === 15 ? '>> 15' : '<< 1'}, rest = -x; // Half a turn fills it.
${unsigned} ${name} = shift((${unsignedWide})x * rest, ${fraction});`;
}

/** 4x(π − x)/π² on each half cycle, which is 16t(½ − t) for t in turns. Harmonic k has level 1/k³, for odd k. */
export const parabola = defineMethod({
  id: 'parabola',
  name: 'Parabola',
  family: 'evaluated',
  program: `\
x = t < 0.5 ? t : t - 0.5;
y = 16 * x * (0.5 - x);
out = t < 0.5 ? y : -y;
`,
  inIntegers: (word) => ({ text: `${parabolaInIntegers(word, 'y')}\n${signedOutput(word)}\n` }),
  about: {
    strengths: 'Very cheap, and smooth enough for an LFO.',
    faults: 'Strong odd harmonics, which alias at high pitch.',
    listenFor: 'A hollow edge, like a soft clarinet. It is the easiest difference to hear.',
  },
});
