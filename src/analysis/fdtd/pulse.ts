// The excitation: a sine under a Gaussian, odd about its middle so that it leaves no charge behind.

/** Of the pulse's spectrum at −20 dB, either side of the centre, as a fraction of the frequency. */
export const PULSE_HALF_BAND = 0.25;
/** The envelope is exp(−u²) for u from −3 to 3. */
export const PULSE_PERIODS = 9 / (Math.PI * PULSE_HALF_BAND);
/** Far over the noise that the fields start from, and far under what overflows a squared float. */
const AMPLITUDE = 1e5;

/** The time is in periods. */
export function pulseAt(time: number): number {
  const fromMiddle = time - PULSE_PERIODS / 2;
  if (Math.abs(fromMiddle) > PULSE_PERIODS / 2) return 0;
  return AMPLITUDE * Math.sin(2 * Math.PI * fromMiddle) * Math.exp(-(((6 * fromMiddle) / PULSE_PERIODS) ** 2));
}
