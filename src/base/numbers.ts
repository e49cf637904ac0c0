const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

export function round(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals] ?? Number.NaN;
  const whole = Math.round(value * scale);
  // Away from a tie, the division gives what toFixed would, many times faster. Adding zero turns -0 into 0.
  const isClear = Math.abs(whole) < 1e12 && Math.abs(value * scale - whole) < 0.499;
  return (isClear ? whole / scale : Number(value.toFixed(decimals))) + 0;
}

/** Plain decimal text without trailing zeros or an exponent, which fabrication formats do not allow. */
export function decimal(value: number, decimals = 3): string {
  if (!Number.isFinite(value)) throw new RangeError(`cannot write ${value} as a number`);
  const text = round(value, decimals).toFixed(decimals);
  return decimals > 0 ? text.replace(/\.?0+$/, "") : text;
}

/** "10 × 20 mm" */
export function sizeText(sides: readonly number[]): string {
  return `${sides.map((side) => decimal(side)).join(" × ")} mm`;
}

/** The next multiple of `step`, forgiving rounding error. */
export function roundUpTo(value: number, step: number): number {
  return round(Math.ceil(value / step - 1e-9) * step, 6);
}

export function roundDownTo(value: number, step: number): number {
  return 0 - roundUpTo(-value, step);
}

export function nextPowerOfTwo(count: number): number {
  return 2 ** Math.ceil(Math.log2(count));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function degrees(angle: number): number {
  return (angle * 180) / Math.PI;
}

export function radians(angle: number): number {
  return (angle * Math.PI) / 180;
}

/** A zero of a function that changes sign between `low` and `high`; undefined if it does not. */
export function bisect(f: (x: number) => number, low: number, high: number): number | undefined {
  const lowSign = Math.sign(f(low));
  if (!(lowSign * Math.sign(f(high)) <= 0)) return undefined;
  let a = low;
  let b = high;
  for (let step = 0; step < 60; step++) {
    const middle = (a + b) / 2;
    if (Math.sign(f(middle)) === lowSign) a = middle;
    else b = middle;
  }
  return (a + b) / 2;
}
