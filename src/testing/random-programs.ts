// Seeded programs that are also valid C with one meaning: no unsequenced side effects, shifts in range, and no
// division by zero. Each ends by mixing all its variables into `out`, so that one wrong bit shows.

import { seededRandom } from './oscillator-runs.ts';

const NARROW_TYPES = [
  'int',
  'unsigned',
  'int8_t',
  'uint8_t',
  'int16_t',
  'uint16_t',
  'int32_t',
  'uint32_t',
  'short',
  'bool',
];
const INTEGERS = [
  '0',
  '1',
  '2',
  '3',
  '7',
  '100',
  '255',
  '32767',
  '40000',
  '0x7FFFFFFF',
  '0x80000000',
  '0xFFFFFFFF',
  '5u',
  '017',
  '0xABCDu',
];
const REALS = ['0.5', '0.1', '1.5', '0.001', '1.0', '.75', '3e-1', '1.9'];

export function randomProgram(seed: number): string {
  const next = seededRandom(seed * 7919 + 13);
  for (let warm = 0; warm < 5; warm++) next();
  const pick = (choices) => choices[Math.floor(next() * choices.length)];
  const oneOf = (...makers) => pick(makers)();
  // A 64-bit integer keeps a program out of the SIMD lanes, so only some have one.
  const isWide = seed % 4 === 0;
  const types = isWide ? [...NARROW_TYPES, 'int64_t', 'uint64_t', 'long long'] : NARROW_TYPES;
  let [integers, reals] = [
    ['a', 'b', 'c', 'd'],
    ['p', 'q'],
  ];
  let isInFunction = true;
  let names = 0;

  const integer = (depth) => {
    const leaf = () =>
      oneOf(
        () => pick(integers),
        () => pick(integers),
        () => pick(INTEGERS),
        () => (isInFunction ? '9' : 't32'),
      );
    if (depth <= 0) return leaf();
    const [x, y] = [() => integer(depth - 1), () => integer(depth - 2)];
    return oneOf(
      // Without brackets, so that precedence decides.
      () => `${x()} ${pick(['+', '-', '*', '&', '|', '^'])} ${x()}`,
      () => `${x()} ${pick(['+', '-', '*', '&', '|', '^', '<', '>=', '==', '!=', '&&', '||'])} ${y()}`,
      () => `(${x()} ${pick(['+', '-', '*', '<=', '>'])} ${x()})`,
      () =>
        `((${x()}) ${pick(['<<', '>>'])} ${oneOf(
          () => Math.floor(next() * 32),
          () => `((${y()}) & 31)`,
        )})`,
      () =>
        `((${pick(integers)} + (${y()})) ${pick(['/', '%'])} ${oneOf(
          () => pick(['3', '-7', '16', '10u']),
          () => `(((${y()}) & 255) + 1)`,
        )})`,
      () => `${pick(['-', '~', '!'])}(${x()})`,
      () => `(${pick(types)})(${x()})`,
      () => `(${x()} ? ${y()} : ${y()})`,
      () => `(${real(depth - 1)} ${pick(['<', '>', '<=', '=='])} ${real(depth - 2)})`,
      () => `(int)(wrap(${real(depth - 1)}) * 1000 - 500)`,
      () => `table[(${y()}) & 7]`,
      () => (isInFunction ? leaf() : `helper(${x()}, ${y()})`),
    );
  };
  const real = (depth) => {
    if (depth <= 0)
      return oneOf(
        () => pick(reals),
        () => pick(reals),
        () => pick(REALS),
        () => (isInFunction ? '0.25' : 't'),
      );
    const x = () => real(depth - 1);
    return oneOf(
      () => `${x()} ${pick(['+', '-', '*'])} ${x()}`,
      () => `(${x()} - ${x()}) * ${x()}`,
      () => `${x()} / (1 + fabs(${x()}))`,
      () => `(int8_t)(${integer(depth - 1)}) / 128.0`,
      () => `(float)(${integer(depth - 1)}) * 0.0 + sqrt(fabs(${x()}))`,
      () => `(${integer(depth - 1)} ? ${x()} : -(${x()}))`,
      () => `curve[(${integer(depth - 2)}) & 3]`,
    );
  };
  const block = (depth, isInLoop, first = '') => {
    const outer = [integers, reals];
    // It may hide an outer variable, whose name its own initialiser must then not read.
    const name = pick([...integers.filter((each) => /^[a-d]$/.test(each)), `local${names++}`]);
    integers = integers.filter((each) => each !== name);
    const declaration = `${pick(types)} ${name} = ${integer(2)};`;
    integers = [...integers, name];
    const body = [0, 1].map(() => statement(depth - 1, isInLoop)).join(' ');
    [integers, reals] = outer;
    return `{ ${first} ${declaration} ${body} hash += ${name}; }`;
  };
  const statement = (depth, isInLoop = false) => {
    const simple = [
      () => `${pick(integers)} ${pick(['=', '+=', '-=', '*=', '^=', '|='])} ${integer(3)};`,
      () => `${pick(reals)} = wrap(${real(3)});`,
      () => `hash = hash * 31 + (${integer(3)});`,
      () =>
        `hash ^= ${oneOf(
          () => `${pick(integers)}++`,
          () => `--${pick(integers)}`,
        )};`,
      () => `if ((${integer(1)}) ${pick(['&&', '||'])} (count += 3) > 5) count ^= 9;`,
    ];
    if (depth <= 0) return oneOf(...simple);
    const counter = `i${names++}`;
    return oneOf(
      ...simple,
      () => `if ((${integer(2)}) & 1) ${block(depth, isInLoop)} else ${statement(depth - 1, isInLoop)}`,
      () => `if (${real(1)} > 0.4) ${block(depth, isInLoop)}`,
      () => `for (int ${counter} = (${integer(1)}) & 3; ${counter} < 4; ${counter}++) ${block(depth, true)}`,
      () => `{ int ${counter} = 0; do ${block(depth, true)} while (++${counter} < ((${integer(1)}) & 3)); }`,
      () =>
        `switch ((${integer(1)}) & 3) { case 0: hash++; case 2: ${statement(0)} break; default: hash *= 3; }`,
      () => (isInLoop ? `if ((${integer(1)}) & 2) ${pick(['break', 'continue'])};` : oneOf(...simple)),
    );
  };

  const declarations = integers.map((name) => `${pick(types)} ${name} = ${pick(INTEGERS)};`).join(' ');
  const table = `const ${pick(types)} table[8] = { ${Array.from({ length: 7 }, () => pick(INTEGERS)).join(', ')} };`;
  integers = ['x', 'y', 'a'];
  const helper = `${pick(types)} helper(${pick(types)} x, ${pick(types)} y) {
  if ((${integer(1)}) & 1) return ${integer(1)};
  x += ${integer(1)};
  return ${integer(1)};
}`;
  [integers, isInFunction] = [['a', 'b', 'c', 'd'], false];
  return `${declarations}
uint32_t hash = 1; int count = 0; float p = 0.25, q = 0.5;
${table}
const float curve[] = { 0.125, -0.75, 1.5, 0.0625 };
float wrap(float x) { return x - floor(x); }
${helper}
init:
a += (int)hz;
loop:
${Array.from({ length: 4 }, () => statement(2)).join('\n')}
hash = (hash ^ hash >> 15) * 0x2C1B3C6Du + a + 3u * b + 5u * c + 7u * d + count;
out = (hash >> 20) / 4096.0 - p + q * 0.5;
`;
}
