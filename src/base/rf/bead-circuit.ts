// A bead's launch as lines and lumped elements, from the microstrip back to the glass.
//
//   glass ─┬─ bore ─┬─ step ─┬─ rim ─ gap ─┬─ pin on the line ─ line
//       glassStep          mouth     wall, lineEnd    pinLoad
//
// The voltage and current are carried through each element by its ABCD matrix (Pozar, Microwave Engineering). For a line,
//
//   V₁ = V₂·cos βl + j·Z·I₂·sin βl,   I₁ = I₂·cos βl + j·(V₂ / Z)·sin βl

import type { Mm } from "../lengths.ts";
import { item, sum } from "../lists.ts";
import type { Coax } from "./coax.ts";
import { coaxImpedance, outerStepCapacitance } from "./coax.ts";
import { magnitude, polar, times } from "./complex.ts";
import { EPSILON_0, FREE_SPACE_IMPEDANCE, type Substrate, wavelength } from "./constants.ts";
import { FITTED } from "./fitted.ts";
import type { LadderElement } from "./ladder.ts";
import { ladderScattering, ladderWaves } from "./ladder.ts";
import type { Microstrip } from "./microstrip.ts";
import type { Scattering } from "./scattering.ts";

const FEMTOFARADS_PER_MM = 1e12 * EPSILON_0;

/** A stretch of microstrip. */
export interface Stretch {
  readonly width: Mm;
  readonly length: Mm;
  readonly line: Microstrip;
}

/** The line that a bead's pin lies on, from the board's edge inward. Its last stretch is semi-infinite. */
export interface BeadLanding {
  readonly substrate: Substrate;
  readonly stretches: readonly Stretch[];
}

/** The stretches up to the pin's tip, with the pin's load, and those beyond it. */
function loadedLines(stretches: readonly Stretch[], pin: Mm, pinReach: Mm): { impedance: number; airLength: Mm }[] {
  let start = 0;
  return stretches.flatMap(({ width, length, line }, index) => {
    const isLast = index === stretches.length - 1;
    const pinRemaining = Math.max(0, pinReach - start);
    const covered = isLast ? pinRemaining : Math.min(length, pinRemaining);
    const refractiveIndex = Math.sqrt(line.effectivePermittivity);
    start += length;
    return [
      {
        impedance: line.static.impedance / (1 + (FITTED.beadLaunch.value.pinLoad * pin) / width),
        airLength: refractiveIndex * covered,
      },
      { impedance: line.static.impedance, airLength: isLast ? 0 : refractiveIndex * (length - covered) },
    ];
  });
}

/** From the microstrip back to the glass, with the board's edge `gap` from the wall. */
function circuitOf(
  { sections, pinReach }: Coax,
  gap: Mm,
  { substrate, stretches }: BeadLanding,
  frequency: number,
): LadderElement[] {
  const fitted = FITTED.beadLaunch.value;
  const wavenumber = (2 * Math.PI) / wavelength(frequency);
  const last = item(sections, -1);
  const pinRadius = last.pin / 2;
  const ohms = FREE_SPACE_IMPEDANCE / (2 * Math.PI);
  const axisHeight = substrate.thickness + 2 * substrate.copper + pinRadius;
  const capacitor = (femtofarads: number): LadderElement => ({ shunt: 2e-6 * Math.PI * frequency * femtofarads });
  const { width } = item(stretches, 0);
  const overhang = Math.max(0, width - last.bore) * Math.log(1 + substrate.thickness / (gap + 0.02));
  const circuit: LadderElement[] = [
    ...loadedLines(stretches, last.pin, pinReach)
      .map(({ impedance, airLength }) => ({ impedance, angle: wavenumber * airLength }))
      .reverse(),
    capacitor(
      FEMTOFARADS_PER_MM * (fitted.wall * overhang + (fitted.lineEnd * width * (substrate.permittivity + 1)) / 2),
    ),
    // A wire over a plane.
    { impedance: ohms * Math.acosh(axisHeight / pinRadius), angle: wavenumber * gap },
    { series: wavenumber * ohms * fitted.rim * (axisHeight - last.bore / 2) },
    capacitor(FEMTOFARADS_PER_MM * fitted.mouth * pinRadius),
  ];
  for (let index = sections.length - 1; index > 0; index--) {
    const section = item(sections, index);
    const before = item(sections, index - 1);
    const wide = before.bore > section.bore ? before : section;
    const narrow = before.bore > section.bore ? section : before;
    const step = wide.permittivity * outerStepCapacitance(pinRadius, wide.bore / 2, narrow.bore / 2);
    circuit.push(
      { impedance: coaxImpedance(section.pin, section.bore), angle: wavenumber * section.length },
      capacitor((index === 1 ? fitted.glassStep : 1) * step),
    );
  }
  return circuit;
}

/** The magnitude of the reflection in the glass. */
export function beadReflection(coax: Coax, gap: Mm, landing: BeadLanding, frequency: number): number {
  const { incident, reflected } = ladderWaves(
    circuitOf(coax, gap, landing, frequency),
    item(landing.stretches, -1).line.static.impedance,
  );
  return magnitude(reflected) / magnitude(incident);
}

/** From the start of the glass to the plain line, as if that ran on to the board's edge. */
export function beadScattering(coax: Coax, gap: Mm, landing: BeadLanding, frequency: number): Scattering {
  const glass = item(coax.sections, 0);
  const { line } = item(landing.stretches, -1);
  const onBoard = Math.max(coax.pinReach, sum(landing.stretches.map(({ length }) => length)));
  const inGlass = polar(1, (-2 * Math.PI * glass.length) / wavelength(frequency, glass.permittivity));
  const toEdge = polar(1, (2 * Math.PI * onBoard) / line.guidedWavelength);
  const shifts = [inGlass, toEdge];
  return ladderScattering(circuitOf(coax, gap, landing, frequency), line.static.impedance).map((waves, driven) =>
    waves.map((wave, port) => times(wave, times(item(shifts, driven), item(shifts, port)))),
  );
}
