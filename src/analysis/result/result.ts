import { z } from "zod";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { hasGroups } from "../../antenna/network/lattice.ts";
import { item, leastBy, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { add, type Complex, decibels, magnitude, scaled } from "../../base/rf/complex.ts";

/** How fine a full-wave solver's mesh is. */
export const QUALITIES = ["coarse", "normal", "fine"] as const;
export type Quality = (typeof QUALITIES)[number];

const complex = z.tuple([z.number(), z.number()]).readonly();
const cut = z.object({ co: z.array(z.number()), cross: z.array(z.number()) });

const farField = z.object({
  frequency: z.number(),
  /** In dBi, referred to the accepted power. */
  gain: z.number(),
  directivity: z.number(),
  angles: z.array(z.number()),
  xz: cut,
  yz: cut,
  /** For circular polarization: the hand that `co` is, and the other hand's field over that one's. */
  circular: z
    .object({
      hand: z.enum(["rhcp", "lhcp"]),
      frequencies: z.array(z.number()).min(2),
      values: z.array(complex),
      /** Set where that is taken in a tilted beam, and not at broadside. */
      isTilted: z.boolean().optional(),
    })
    .optional(),
});

export type FarField = z.infer<typeof farField>;

export const resultSchema = z.object({
  format: z.literal(1),
  key: z.string(),
  quality: z.enum(QUALITIES),
  cells: z.number(),
  seconds: z.number(),
  converged: z.boolean(),
  /** What made it. Results of patchfab 0.1.0 do not say. */
  origin: z
    .object({
      /** The hash of the solver's input files. */
      model: z.string(),
      /** openEMS's version. */
      solver: z.string(),
      stepLimit: z.number(),
      imported: z.boolean(),
    })
    .optional(),
  /** Of a model with connectors: what it holds, and how far in dB its stored energy had fallen after `time` ns. */
  assembly: z
    .object({ hasCopperLoss: z.boolean(), ringDown: z.object({ time: z.number(), fall: z.number() }).optional() })
    .optional(),
  /** The impedance that `s` refers to. */
  reference: z.number(),
  frequencies: z.array(z.number()).min(2),
  /** Of the input line as the solver saw it, in radians per mm, at each frequency. */
  phaseConstants: z.array(z.number()),
  /** `s[driven][port][frequency]`, at the board's edge, or at the start of a connector's own line. */
  s: z.array(z.array(z.array(complex))),
  /** With the first port driven. */
  farField: farField.optional(),
  /** Of an antenna's further ports, each driven by itself. */
  otherFarFields: z.array(farField).optional(),
});

/** What one solve found. It is stored as JSON. */
export type Result = z.infer<typeof resultSchema>;

/** A one-port's reflection, or any one S-parameter, over frequency. */
export interface Trace {
  readonly frequencies: readonly number[];
  readonly values: readonly Complex[];
}

/** S-parameters, solved or measured. */
export interface Network {
  readonly frequencies: readonly number[];
  /** `s[driven][port][frequency]`. */
  readonly s: readonly (readonly (readonly Complex[])[])[];
}

/** What any solver finds. */
export interface Solution extends Network, Pick<Result, "reference" | "farField" | "otherFarFields"> {}

/** Whether the array has a port for each of its groups, or for each port of its element. */
export function hasSeveralInputs({ lattice, element }: Antenna): boolean {
  return hasGroups(lattice) || element.ports.length > 1;
}

/** Whether its ports are an antenna's inputs, and not a coupon's input and outputs. */
export function isMultiport(antenna: Antenna, { s }: Network): boolean {
  return antenna.form.radiating !== undefined && hasSeveralInputs(antenna) && item(s, 0).length > 1;
}

/** For each port that has one. */
export function farFieldsOf({ farField: first, otherFarFields = [] }: Solution): FarField[] {
  return first ? [first, ...otherFarFields] : [];
}

export function traceOf({ frequencies, s }: Network, port = 0, driven = 0): Trace {
  return { frequencies, values: item(item(s, driven), port) };
}

/** The later of the two points between which a frequency is interpolated. */
export function indexAbove(frequencies: readonly number[], frequency: number): number {
  const found = frequencies.findIndex((value) => value >= frequency);
  return found < 0 ? frequencies.length - 1 : Math.max(1, found);
}

export function valueAt({ frequencies, values }: Trace, frequency: number): Complex {
  const above = indexAbove(frequencies, frequency);
  const share = (frequency - item(frequencies, above - 1)) / (item(frequencies, above) - item(frequencies, above - 1));
  return add(scaled(item(values, above - 1), 1 - share), scaled(item(values, above), share));
}

export function worstBetween(trace: Trace, low: number, high: number): number {
  return trace.frequencies.reduce(
    (worst, frequency, index) =>
      frequency > low && frequency < high ? Math.max(worst, decibels(item(trace.values, index))) : worst,
    Math.max(decibels(valueAt(trace, low)), decibels(valueAt(trace, high))),
  );
}

export function bestMatch({ frequencies, values }: Trace): { frequency: number; level: number } {
  const best = leastBy(range(values.length), (index) => decibels(item(values, index)));
  return { frequency: item(frequencies, best), level: decibels(item(values, best)) };
}

/** A stretch of a sweep that stays at or below some level. */
export interface Band {
  readonly low: number;
  readonly high: number;
  /** It reaches an end of the sweep, so it may be wider. */
  readonly truncated: boolean;
}

/** All of them, in rising order. Each edge is interpolated in magnitude, which a cable's phase leaves alone. */
export function bandsBelow({ frequencies, values }: Trace, level: number): Band[] {
  const limit = 10 ** (level / 20);
  const excess = (index: number): number => magnitude(item(values, index)) - limit;
  const crossingBefore = (index: number): number => {
    const share = excess(index - 1) / (excess(index - 1) - excess(index));
    return round(item(frequencies, index - 1) * (1 - share) + item(frequencies, index) * share, 6);
  };
  const bands: Band[] = [];
  for (let first = 0; first < values.length; first++) {
    if (excess(first) > 0) continue;
    let end = first + 1;
    while (end < values.length && excess(end) <= 0) end++;
    bands.push({
      low: first === 0 ? item(frequencies, 0) : crossingBefore(first),
      high: end === values.length ? item(frequencies, -1) : crossingBefore(end),
      truncated: first === 0 || end === values.length,
    });
    first = end;
  }
  return bands;
}

/** The outermost sweep points of the unbroken band round `centre` that stays at or below `level`; null if `centre` does not. */
export function bandBelow({ frequencies, values }: Trace, centre: number, level: number): [number, number] | null {
  const middle = leastBy(range(values.length), (index) => Math.abs(item(frequencies, index) - centre));
  const holds = (index: number): boolean =>
    index >= 0 && index < values.length && decibels(item(values, index)) <= level;
  if (!holds(middle)) return null;
  let low = middle;
  let high = middle;
  while (holds(low - 1)) low--;
  while (holds(high + 1)) high++;
  return [item(frequencies, low), item(frequencies, high)];
}
