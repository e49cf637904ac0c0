// Laterally infinite layers on each side of a ground plane. For each radial wavenumber kρ, their TM and TE fields obey
// the equations of transmission lines along z (Michalski and Mosig, 1997). With time as exp(jωt), a layer has
//
//   kz = √(εr·k0² − kρ²), Im kz ≤ 0      Y_TM = k0·εr/(η0·kz)      Y_TE = kz/(k0·η0)
//
// The air terminates each line at its outer end, and the ground plane's surface resistance at its inner end.

import type { Mm } from "../../base/lengths.ts";
import { item, sum } from "../../base/lists.ts";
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
} from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE, wavenumber } from "../../base/rf/constants.ts";
import { finishResistance, type Surface } from "../../base/rf/surfaces.ts";

export interface Layer {
  readonly thickness: Mm;
  readonly permittivity: number;
  readonly lossTangent: number;
  /** Set if it is far thinner than a cell, so that an edge's field reaches through it. */
  readonly isFilm?: true;
}

export interface Foil extends Surface {
  readonly thickness: Mm;
}

/** The layers on one side of the ground plane. */
export interface HalfSpace {
  /** From the ground plane outward. Beyond them is air. */
  readonly layers: readonly Layer[];
  /** Left out, the copper on this side is flat and perfect. */
  readonly foil?: Foil;
  /** The ground plane's face on this side. Left out, it is perfect. */
  readonly ground?: Surface;
}

/** The layered medium: a half-space on each side of the ground plane. */
export interface Strata {
  readonly front: HalfSpace;
  readonly back: HalfSpace;
  /** The ground plane's thickness, and the permittivity in its slots. Left out, it is flat. */
  readonly plane?: { readonly thickness: Mm; readonly fill: number };
}

export type Side = "front" | "back";

export const SIDES: readonly Side[] = ["front", "back"];

/** An interface between layers, counted from 0 at the ground plane: positive in front of it, and negative behind. */
export type Face = number;

export function sideOf(face: Face): Side {
  return face < 0 ? "back" : "front";
}

/** The layers between a face and the ground plane. */
export function layersUnder(strata: Strata, face: Face): readonly Layer[] {
  return strata[sideOf(face)].layers.slice(0, Math.abs(face));
}

export function heightAboveGround(strata: Strata, face: Face): Mm {
  return sum(layersUnder(strata, face).map(({ thickness }) => thickness));
}

/** The mean of the two permittivities that meet at a face, which is what a sharp edge there sees. */
export function permittivityAt(strata: Strata, face: Face): number {
  const layers = strata[sideOf(face)].layers.filter(({ isFilm }) => !isFilm);
  const adjacent =
    face === 0 ? SIDES.map((side) => strata[side].layers[0]) : [layers[Math.abs(face) - 1], layers[Math.abs(face)]];
  return sum(adjacent.map((layer) => layer?.permittivity ?? 1)) / 2;
}

/** The equivalent line of one half-space, for TM or for TE. Its faces are counted outward, without a sign. */
export interface TransmissionLine {
  /** The input admittance, looking outward from the ground plane. */
  readonly admittance: Complex;
  /** The voltage at a face for 1 V across a slot in the ground plane. */
  transfer(face: number): Complex;
  /** The transfer impedance: the voltage at one face for a shunt source of 1 A at another, with no slot. */
  impedance(first: number, second: number): Complex;
}

export interface EquivalentLines {
  readonly tm: TransmissionLine;
  readonly te: TransmissionLine;
  /** kz² in each layer, and last in the air. */
  readonly kzSquared: readonly Complex[];
}

interface Section {
  /** The characteristic admittance Y0. */
  readonly admittance: Complex;
  /** P = exp(−j·kz·d), for a thickness d. */
  readonly propagationFactor: Complex;
}

/**
 * A section that ends in a load Y_L, where Γ = (Y0 − Y_L)/(Y0 + Y_L): Pozar, Microwave Engineering.
 *
 *   Y_in = Y0·(1 − Γ·P²)/(1 + Γ·P²)      V_L/V_in = (1 + Γ)·P/(1 + Γ·P²)
 *
 * By duality, impedances in place of Y_L and Y0 give the input impedance.
 */
function terminatedSection(
  load: Complex,
  characteristic: Complex,
  propagationFactor: Complex,
): { input: Complex; voltageRatio: Complex } {
  const loadReflection = divide(minus(characteristic, load), add(characteristic, load));
  const inputReflection = times(loadReflection, times(propagationFactor, propagationFactor));
  return {
    input: times(characteristic, divide(minus(ONE, inputReflection), add(ONE, inputReflection))),
    voltageRatio: divide(times(add(ONE, loadReflection), propagationFactor), add(ONE, inputReflection)),
  };
}

function cascade(sections: readonly Section[], airAdmittance: Complex, groundResistance: number): TransmissionLine {
  // At each face: the input admittance looking outward, and the next face's voltage over this one's.
  const outwardAdmittances: Complex[] = [airAdmittance];
  const voltageRatios: Complex[] = [];
  for (const { admittance, propagationFactor } of sections.toReversed()) {
    const load = item(outwardAdmittances, 0);
    const { input: inputAdmittance, voltageRatio } = terminatedSection(load, admittance, propagationFactor);
    outwardAdmittances.unshift(inputAdmittance);
    voltageRatios.unshift(voltageRatio);
  }

  // At each face: the input impedance looking toward the ground plane, where an admittance could be infinite.
  const inwardImpedances: Complex[] = [[groundResistance, 0]];
  for (const { admittance, propagationFactor } of sections) {
    const load = item(inwardImpedances, -1);
    inwardImpedances.push(terminatedSection(load, inverse(admittance), propagationFactor).input);
  }

  // A shunt source sees the two directions in parallel.
  const drivingPointImpedances = inwardImpedances.map((impedance, face) =>
    divide(impedance, add(ONE, times(impedance, item(outwardAdmittances, face)))),
  );
  const propagate = (voltage: Complex, inner: number, outer: number): Complex =>
    voltageRatios.slice(inner, outer).reduce(times, voltage);
  return {
    admittance: item(outwardAdmittances, 0),
    transfer: (face) => propagate(ONE, 0, face),
    impedance: (first, second) => {
      const inner = Math.min(first, second);
      const outer = Math.max(first, second);
      return propagate(item(drivingPointImpedances, inner), inner, outer);
    },
  };
}

const AIR: Layer = { thickness: 0, permittivity: 1, lossTangent: 0 };

export function equivalentLines({ layers, ground }: HalfSpace, frequency: number, kRho: Complex): EquivalentLines {
  const k0 = wavenumber(frequency);
  const media = [...layers, AIR].map((layer) => {
    const permittivity: Complex = [layer.permittivity, -layer.permittivity * layer.lossTangent];
    const kzSquared = minus(scaled(permittivity, k0 * k0), times(kRho, kRho));
    const root = squareRoot(kzSquared);
    // The radiation condition: a wave decays as it travels.
    const kz = root[1] > 1e-12 * root[0] ? scaled(root, -1) : root;
    return {
      kzSquared,
      propagationFactor: exponential(scaled(times(J, kz), -layer.thickness)),
      tm: scaled(divide(permittivity, kz), k0 / FREE_SPACE_IMPEDANCE),
      te: scaled(kz, 1 / (k0 * FREE_SPACE_IMPEDANCE)),
    };
  });
  const lineFor = (polarization: "tm" | "te"): TransmissionLine => {
    const sections = media
      .slice(0, -1)
      .map((medium) => ({ admittance: medium[polarization], propagationFactor: medium.propagationFactor }));
    return cascade(sections, item(media, -1)[polarization], ground ? finishResistance(ground, frequency) : 0);
  };
  return { tm: lineFor("tm"), te: lineFor("te"), kzSquared: media.map(({ kzSquared }) => kzSquared) };
}
