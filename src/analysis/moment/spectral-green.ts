// The spectral-domain Green's functions of the mixed-potential integral equation, from the equivalent transmission
// lines: Michalski and Mosig (1997). Between horizontal currents, with Z the lines' transfer impedance from face to
// face,
//
//   G̃_A = Z_TE      G̃_Φ = (Z_TM − Z_TE)/kρ²
//
// These include the factors jω of the vector potential A and 1/jω of the scalar potential Φ.
//
// A slot's unknown is m, its equivalent magnetic current over η0: its field is E = η0·ẑ × m. With Y the lines' input
// admittance at the ground plane, summed over both sides, two slots have
//
//   G̃_A = −η0²·Y_TM      G̃_Φ = −η0²·(Y_TE − Y_TM)/kρ²
//
// Between a slot and copper or a via, ẑ × m takes m's place, and −η0 times the lines' voltage transfer takes Z's.
import { item, range } from "../../base/lists.ts";
import { add, type Complex, inverse, minus, scaled, times, total, ZERO } from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE as ETA, wavenumber } from "../../base/rf/constants.ts";
import {
  type EquivalentLines,
  equivalentLines,
  type Face,
  SIDES,
  type Side,
  type Strata,
  sideOf,
  type TransmissionLine,
} from "./layers.ts";

/** Where in the stack a current flows. */
export type Level =
  | { readonly kind: "copper"; readonly face: Face }
  /** One that a coaxial line closes from behind radiates only forward. */
  | { readonly kind: "slot"; readonly isShielded?: true }
  /** A uniform current toward the front. Where it ends on the ground plane, it is shorted to it. */
  | { readonly kind: "via"; readonly faces: readonly [back: Face, front: Face] };

export const SLOT: Level = { kind: "slot" };
export const COAXIAL_OPENING: Level = { kind: "slot", isShielded: true };

/** The vector potential A, whose source is the current, or the scalar potential Φ, whose source is its divergence. */
export type Potential = "vector" | "scalar";

/** Both sides' equivalent lines at one frequency and one kρ. */
export interface Spectrum extends Readonly<Record<Side, EquivalentLines>> {
  readonly strata: Strata;
  readonly frequency: number;
  readonly kRhoSquared: Complex;
}

export function spectrumOf(strata: Strata, frequency: number, kRho: Complex): Spectrum {
  const front = equivalentLines(strata.front, frequency, kRho);
  const back = equivalentLines(strata.back, frequency, kRho);
  return { strata, frequency, kRhoSquared: times(kRho, kRho), front, back };
}

/** The indices of the layers that a via crosses on one side. */
function layersCrossed(level: Level, side: Side): number[] {
  if (level.kind !== "via") return [];
  const [back, front] = level.faces;
  const inner = side === "front" ? back : -front;
  const outer = side === "front" ? front : -back;
  return range(outer).filter((layer) => layer >= inner);
}

/** Whether a level has sources on one side of the ground plane. */
export function hasSourcesOn(level: Level, side: Side): boolean {
  if (level.kind === "slot") return side === "front" || !level.isShielded;
  return level.kind === "copper" ? sideOf(level.face) === side : layersCrossed(level, side).length > 0;
}

export function areCoupled(first: Level, second: Level): boolean {
  return SIDES.some((side) => hasSourcesOn(first, side) && hasSourcesOn(second, side));
}

/**
 * Sums the response to a unit source at a face over the faces at which a level has sources.
 * Copper has one. For TM waves a via acts as a divergence of ±kρ²/kz² at the two faces of each layer that it crosses.
 */
export function sumOverSourceFaces(
  level: Level,
  side: Side,
  spectrum: Spectrum,
  response: (face: number) => Complex,
): Complex {
  if (level.kind === "copper") return hasSourcesOn(level, side) ? response(Math.abs(level.face)) : ZERO;
  const terms = layersCrossed(level, side).map((layer) =>
    times(minus(response(layer + 1), response(layer)), inverse(item(spectrum[side].kzSquared, layer))),
  );
  return scaled(times(total(terms), spectrum.kRhoSquared), side === "front" ? 1 : -1);
}

/**
 * What two vias' reaction has beside that of the sources at the faces: −j·k0·η0·Σ d/kz², over the layers that both
 * cross.
 */
function distributedViaTerm(first: Level, second: Level, side: Side, spectrum: Spectrum): Complex {
  const common = layersCrossed(first, side).filter((layer) => layersCrossed(second, side).includes(layer));
  const perLayer = (layer: number): Complex =>
    scaled(inverse(item(spectrum[side].kzSquared, layer)), item(spectrum.strata[side].layers, layer).thickness);
  return times(total(common.map(perLayer)), [0, -ETA * wavenumber(spectrum.frequency)]);
}

function halfSpaceGreen(first: Level, second: Level, side: Side, spectrum: Spectrum): Record<Potential, Complex> {
  if (!hasSourcesOn(first, side) || !hasSourcesOn(second, side)) return { vector: ZERO, scalar: ZERO };
  const { tm, te } = spectrum[side];
  const overKRhoSquared = (value: Complex): Complex => times(value, inverse(spectrum.kRhoSquared));
  if (first.kind === "slot" && second.kind === "slot") {
    return {
      vector: scaled(tm.admittance, -ETA * ETA),
      scalar: scaled(overKRhoSquared(minus(te.admittance, tm.admittance)), -ETA * ETA),
    };
  }
  // By reciprocity a slot can always be taken as the source.
  const observer = first.kind === "slot" ? second : first;
  const source = first.kind === "slot" ? first : second;
  const voltageOn = (line: TransmissionLine): Complex =>
    sumOverSourceFaces(observer, side, spectrum, (face) =>
      source.kind === "slot"
        ? scaled(line.transfer(face), -ETA)
        : sumOverSourceFaces(source, side, spectrum, (sourceFace) => line.impedance(face, sourceFace)),
    );
  // A vertical current excites no TE wave.
  const vector = observer.kind === "via" || source.kind === "via" ? ZERO : voltageOn(te);
  const scalar = add(
    overKRhoSquared(minus(voltageOn(tm), vector)),
    distributedViaTerm(observer, source, side, spectrum),
  );
  return { vector, scalar };
}

/** G̃_A and G̃_Φ between two levels. */
export function spectralGreen(first: Level, second: Level, spectrum: Spectrum): Record<Potential, Complex> {
  const front = halfSpaceGreen(first, second, "front", spectrum);
  const back = halfSpaceGreen(first, second, "back", spectrum);
  return { vector: add(front.vector, back.vector), scalar: add(front.scalar, back.scalar) };
}

/** The tangential electric field on a face of one side, for a unit source on the level. */
export function greenToFace(
  level: Level,
  side: Side,
  observed: number,
  spectrum: Spectrum,
): [tm: Complex, te: Complex] {
  const fieldIn = (kind: "tm" | "te"): Complex => {
    const line = spectrum[side][kind];
    return level.kind === "slot"
      ? scaled(line.transfer(observed), ETA)
      : scaled(
          sumOverSourceFaces(level, side, spectrum, (face) => line.impedance(observed, face)),
          -1,
        );
  };
  // A vertical current excites only TM waves.
  return level.kind === "via"
    ? [times(fieldIn("tm"), [0, 1 / Math.sqrt(spectrum.kRhoSquared[0])]), ZERO]
    : [fieldIn("tm"), fieldIn("te")];
}
