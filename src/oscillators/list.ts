import { checkChoice } from '../base/checks.ts';
import type { Family, Method } from './method.ts';
import { cordic } from './methods/cordic.ts';
import { directForm } from './methods/direct-form.ts';
import { magicCircleResync } from './methods/magic-circle-resync.ts';
import { magicCircle } from './methods/magic-circle.ts';
import { minimax } from './methods/minimax.ts';
import { parabola } from './methods/parabola.ts';
import { rationalFirst } from './methods/rational-first.ts';
import { rational } from './methods/rational.ts';
import { reinsch } from './methods/reinsch.ts';
import { resonator } from './methods/resonator.ts';
import { rotationNormalized } from './methods/rotation-normalized.ts';
import { rotation } from './methods/rotation.ts';
import { sinPhase } from './methods/sin-phase.ts';
import { sinTime } from './methods/sin-time.ts';
import { smallAngle } from './methods/small-angle.ts';
import { tableLinear } from './methods/table-linear.ts';
import { table } from './methods/table.ts';
import { vector } from './methods/vector.ts';
import { vicanek } from './methods/vicanek.ts';
import { waveguide } from './methods/waveguide.ts';

/** In the picker's order. */
const LIST = [
  magicCircle,
  magicCircleResync,
  smallAngle,
  directForm,
  reinsch,
  waveguide,
  rotation,
  rotationNormalized,
  vicanek,
  sinPhase,
  sinTime,
  minimax,
  rational,
  rationalFirst,
  parabola,
  cordic,
  table,
  tableLinear,
  resonator,
  vector,
];

export type AlgorithmId = (typeof LIST)[number]['id'];

export interface Algorithm {
  readonly id: AlgorithmId;
  readonly name: string;
  readonly family: Family;
}

export const METHODS: readonly Method<AlgorithmId>[] = LIST;
export const ALGORITHM_IDS: readonly AlgorithmId[] = LIST.map(({ id }) => id);

/** Every way that Sinewright can make a sine. */
export const algorithms: readonly Algorithm[] = LIST.map(({ id, name, family }) => ({ id, name, family }));

export function findMethod(id: unknown): Method<AlgorithmId> {
  return METHODS[ALGORITHM_IDS.indexOf(checkChoice('algorithm', id, ALGORITHM_IDS))];
}
