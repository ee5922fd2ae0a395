/** `measure` is tested up to here. Beyond it, its own rounding is in the figure. */
export const METER_LIMIT_DB = 200;
