// Endless laminates on each side of a ground plane. For each radial wavenumber, their TM and TE waves
// are transmission lines along z: Michalski and Mosig (1997).
import type { Mm } from "../lengths.ts";
import { item, range, sum } from "../lists.ts";
import {
  add,
  type Complex,
  divide,
  exponential,
  inverse,
  J,
  minus,
  ONE,
  scaled,
  squareRoot,
  times,
} from "../rf/complex.ts";
import { FREE_SPACE_IMPEDANCE, wavelength } from "../rf/constants.ts";
import { sheetResistance } from "../rf/microstrip.ts";

export interface Layer {
  readonly thickness: Mm;
  readonly permittivity: number;
  readonly lossTangent: number;
}

export interface Foil {
  readonly thickness: Mm;
  /** RMS, of the face on the laminate. */
  readonly roughness: Mm;
}

export interface HalfSpace {
  /** From the ground plane outward. Beyond them is air. */
  readonly layers: readonly Layer[];
  /** Left out, the copper on this side is flat and perfect. */
  readonly foil?: Foil;
}

export interface Strata {
  readonly front: HalfSpace;
  readonly back: HalfSpace;
}

export type Side = keyof Strata;

export const SIDES: readonly Side[] = ["front", "back"];

/** The faces between layers are counted from 0 at the ground plane: upward in front of it, and downward behind. */
export type Face = number;

export function sideOf(face: Face): Side {
  return face < 0 ? "back" : "front";
}

export function wavenumber(frequency: number): number {
  return (2 * Math.PI) / wavelength(frequency);
}

/** Those between a face and the ground plane. */
export function layersUnder(strata: Strata, face: Face): readonly Layer[] {
  return strata[sideOf(face)].layers.slice(0, Math.abs(face));
}

export function depthUnder(strata: Strata, face: Face): Mm {
  return sum(layersUnder(strata, face).map(({ thickness }) => thickness));
}

/** The mean of the two permittivities that meet at a face, which is what a sharp edge there sees. */
export function permittivityAt(strata: Strata, face: Face): number {
  const { layers } = strata[sideOf(face)];
  const touching =
    face === 0 ? SIDES.map((side) => strata[side].layers[0]) : [layers[Math.abs(face) - 1], layers[Math.abs(face)]];
  return sum(touching.map((layer) => layer?.permittivity ?? 1)) / 2;
}

/** In ohms per square. */
export function surfaceResistance(foil: Foil | undefined, frequency: number): number {
  return foil ? sheetResistance(foil.roughness, frequency) : 0;
}

/** One side's line for one kind of wave. Its faces are counted outward, without a sign. */
export interface Line {
  /** What the ground plane sees. */
  readonly admittance: Complex;
  /** The voltage at a face for 1 V at the ground plane. */
  transfer(face: number): Complex;
  /** The voltage at one face for 1 A into another, with the ground plane closed. */
  impedance(first: number, second: number): Complex;
}

export interface Waves {
  readonly tm: Line;
  readonly te: Line;
  /** The square of each layer's wavenumber along z. */
  readonly axialSquares: readonly Complex[];
}

interface Section {
  readonly admittance: Complex;
  /** What is left of a wave that has passed it once. */
  readonly passage: Complex;
}

/** What a load becomes beyond a section, and the voltage at the load for 1 V there. For impedances it works alike. */
function seenThrough(load: Complex, own: Complex, passage: Complex): { seen: Complex; step: Complex } {
  const reflection = divide(minus(own, load), add(own, load));
  const returned = times(reflection, times(passage, passage));
  return {
    seen: times(own, divide(minus(ONE, returned), add(ONE, returned))),
    step: divide(times(add(ONE, reflection), passage), add(ONE, returned)),
  };
}

function lineOf(sections: readonly Section[], air: Complex, ground: number): Line {
  const [outward, steps, inward]: [Complex[], Complex[], Complex[]] = [[air], [], [[ground, 0]]];
  for (const { admittance, passage } of sections.toReversed()) {
    const { seen, step } = seenThrough(item(outward, 0), admittance, passage);
    outward.unshift(seen);
    steps.unshift(step);
  }
  for (const { admittance, passage } of sections)
    inward.push(seenThrough(item(inward, -1), inverse(admittance), passage).seen);
  const carried = (voltage: Complex, from: number, to: number): Complex => steps.slice(from, to).reduce(times, voltage);
  const own = inward.map((impedance, face) => divide(impedance, add(ONE, times(impedance, item(outward, face)))));
  return {
    admittance: item(outward, 0),
    transfer: (face) => carried(ONE, 0, face),
    impedance: (first, second) =>
      carried(item(own, Math.min(first, second)), Math.min(first, second), Math.max(first, second)),
  };
}

export function wavesIn({ layers, foil }: HalfSpace, frequency: number, radial: Complex): Waves {
  const k0 = wavenumber(frequency);
  const media = [...layers, { thickness: 0, permittivity: 1, lossTangent: 0 }].map((layer) => {
    const permittivity: Complex = [layer.permittivity, -layer.permittivity * layer.lossTangent];
    const axialSquare = minus(scaled(permittivity, k0 * k0), times(radial, radial));
    const root = squareRoot(axialSquare);
    // The root with which a wave fades as it goes.
    const axial = root[1] > 1e-12 * root[0] ? scaled(root, -1) : root;
    return {
      axialSquare,
      passage: exponential(scaled(times(J, axial), -layer.thickness)),
      tm: scaled(divide(permittivity, axial), k0 / FREE_SPACE_IMPEDANCE),
      te: scaled(axial, 1 / (k0 * FREE_SPACE_IMPEDANCE)),
    };
  });
  const line = (kind: "tm" | "te"): Line =>
    lineOf(
      range(layers.length).map((index) => ({
        admittance: item(media, index)[kind],
        passage: item(media, index).passage,
      })),
      item(media, -1)[kind],
      surfaceResistance(foil, frequency),
    );
  return { tm: line("tm"), te: line("te"), axialSquares: media.map(({ axialSquare }) => axialSquare) };
}
