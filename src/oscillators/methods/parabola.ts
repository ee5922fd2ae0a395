import { defineMethod } from '../method.ts';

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
  about: {
    strengths: 'Very cheap, and smooth enough for an LFO.',
    faults: 'Strong odd harmonics, which alias at high pitch.',
    listenFor: 'A hollow edge, like a soft clarinet. It is the easiest difference to hear.',
  },
});
