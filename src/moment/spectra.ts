// How sources on two levels act on each other, for one radial wavenumber k. The reaction of two currents is
//
//   ∫∫ current·current × G_current + divergence·divergence × G_charge.
//
// A slot's unknown is m, where its field is E = η·ẑ × m. Against copper or a via, E and its divergence take m's place.
import { item, range } from "../lists.ts";
import { add, type Complex, inverse, minus, scaled, times, total, ZERO } from "../rf/complex.ts";
import { FREE_SPACE_IMPEDANCE as ETA } from "../rf/constants.ts";
import {
  type Face,
  type Line,
  SIDES,
  type Side,
  type Strata,
  sideOf,
  type Waves,
  wavenumber,
  wavesIn,
} from "./layers.ts";

export type Level =
  | { readonly kind: "copper"; readonly face: Face }
  | { readonly kind: "slot" }
  /** An even current toward the front. Where it ends on the ground plane, it stands on the metal. */
  | { readonly kind: "via"; readonly faces: readonly [back: Face, front: Face] };

export const SLOT: Level = { kind: "slot" };

export const POTENTIALS = ["current", "charge"] as const;
export type Potential = (typeof POTENTIALS)[number];

/** Both sides' waves at one frequency and wavenumber. */
export interface Spectrum extends Readonly<Record<Side, Waves>> {
  readonly strata: Strata;
  readonly frequency: number;
  readonly radialSquare: Complex;
}

export function spectrumOf(strata: Strata, frequency: number, radial: Complex): Spectrum {
  const [front, back] = [wavesIn(strata.front, frequency, radial), wavesIn(strata.back, frequency, radial)];
  return { strata, frequency, radialSquare: times(radial, radial), front, back };
}

/** The indices of the layers that a via passes on one side. */
function layersPassed(level: Level, side: Side): number[] {
  if (level.kind !== "via") return [];
  const [inner, outer] = side === "front" ? level.faces : [-level.faces[1], -level.faces[0]];
  return range(outer).filter((layer) => layer >= inner);
}

/** Whether a level has sources on one side of the ground plane. */
export function reaches(level: Level, side: Side): boolean {
  return (
    level.kind === "slot" ||
    (level.kind === "copper" ? sideOf(level.face) === side : layersPassed(level, side).length > 0)
  );
}

export function areCoupled(first: Level, second: Level): boolean {
  return SIDES.some((side) => reaches(first, side) && reaches(second, side));
}

/** For TM waves a via acts as a divergence of ±k²/kz² at the two faces of each layer that it passes. */
export function overCharges(level: Level, side: Side, spectrum: Spectrum, effect: (face: number) => Complex): Complex {
  if (level.kind === "copper") return reaches(level, side) ? effect(Math.abs(level.face)) : ZERO;
  const shares = layersPassed(level, side).map((layer) =>
    times(minus(effect(layer + 1), effect(layer)), inverse(item(spectrum[side].axialSquares, layer))),
  );
  return scaled(times(total(shares), spectrum.radialSquare), side === "front" ? 1 : -1);
}

/** What two vias induce in each other beside those charges. */
function alongVias(first: Level, second: Level, side: Side, spectrum: Spectrum): Complex {
  const shared = layersPassed(first, side).filter((layer) => layersPassed(second, side).includes(layer));
  const perLayer = (layer: number): Complex =>
    scaled(inverse(item(spectrum[side].axialSquares, layer)), item(spectrum.strata[side].layers, layer).thickness);
  return times(total(shared.map(perLayer)), [0, -ETA * wavenumber(spectrum.frequency)]);
}

function onOneSide(first: Level, second: Level, side: Side, spectrum: Spectrum): Record<Potential, Complex> {
  const { tm, te } = spectrum[side];
  const perSquare = (value: Complex): Complex => times(value, inverse(spectrum.radialSquare));
  if (first.kind === "slot" && second.kind === "slot") {
    const [current, charge] = [tm.admittance, perSquare(minus(te.admittance, tm.admittance))];
    return { current: scaled(current, -ETA * ETA), charge: scaled(charge, -ETA * ETA) };
  }
  const [one, other] = first.kind === "slot" ? [second, first] : [first, second];
  const through = (line: Line): Complex =>
    overCharges(one, side, spectrum, (face) =>
      other.kind === "slot"
        ? scaled(line.transfer(face), -ETA)
        : overCharges(other, side, spectrum, (otherFace) => line.impedance(face, otherFace)),
    );
  const current = one.kind === "via" || other.kind === "via" ? ZERO : through(te);
  return { current, charge: add(perSquare(minus(through(tm), current)), alongVias(one, other, side, spectrum)) };
}

export function potentialsBetween(first: Level, second: Level, spectrum: Spectrum): Record<Potential, Complex> {
  const [front, back] = [onOneSide(first, second, "front", spectrum), onOneSide(first, second, "back", spectrum)];
  return { current: add(front.current, back.current), charge: add(front.charge, back.charge) };
}
