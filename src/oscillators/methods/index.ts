import { bhaskara } from './bhaskara.ts';
import { cordic } from './cordic.ts';
import { directForm } from './direct-form.ts';
import { magicCircleResync } from './magic-circle-resync.ts';
import { magicCircle } from './magic-circle.ts';
import { minimax } from './minimax.ts';
import { parabola } from './parabola.ts';
import { rationalFirst } from './rational-first.ts';
import { rational } from './rational.ts';
import { reinsch } from './reinsch.ts';
import { resonator } from './resonator.ts';
import { rotationNormalized } from './rotation-normalized.ts';
import { rotation } from './rotation.ts';
import { sinPhase } from './sin-phase.ts';
import { sinTime } from './sin-time.ts';
import { smallAngle } from './small-angle.ts';
import { tableLinear } from './table-linear.ts';
import { table } from './table.ts';
import { taylor } from './taylor.ts';
import { vector } from './vector.ts';
import { vicanek } from './vicanek.ts';
import { waveguide } from './waveguide.ts';

/** The built-in methods, in their released order. tools/methods-plugin.ts compiles their texts for each build. */
export const SOURCES = [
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
  bhaskara,
  taylor,
];

export type BuiltInId = (typeof SOURCES)[number]['id'];
