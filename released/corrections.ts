// Results that a release got wrong, which take the place of its recordings.

export const CORRECTED_METHODS = {
  // Its product saturated. src/oscillators/recurrences.test.ts holds the wide one to an integer model.
  'direct-form': {
    fixed8: [-18.859375, -20.625, 33.84375, 21.171875, 46.71875, 49.171875],
    'fixed8 textbook': [-18.859375, -20.625, -16.0625, -22.234375, 6.890625, 9.875],
    fixed12: [18.8349609375, 21.4052734375, -47.16796875, -41.970703125, -31.35546875, -31.578125],
    'fixed12 textbook': [
      18.8349609375, 21.4052734375, -14.142578125, -22.76953125, -130.369140625, -135.9951171875,
    ],
    'fixed16 textbook': [
      -29.129577636719, -27.67236328125, -12.787109375, -29.484436035156, -165.160705566406,
      -165.443237304688,
    ],
    'fixed24 textbook': [
      -28.139274358749, -25.8454682827, -16.404619455338, -28.758886814117, -36.563838243484, -35.69722700119,
    ],
  },
};
