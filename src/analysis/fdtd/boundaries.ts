// The coefficients of the absorbing walls and the lossy sheets.
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE } from "../../base/rf/constants.ts";
import type { GridAxis } from "./grid.ts";
import { ABSORBER_CELLS } from "./problem.ts";
import type { Material } from "./voxels.ts";

/** One time step. */
export interface Step {
  /** c·Δt */
  readonly length: Mm;
  /** ω·Δt, at the model's frequency. */
  readonly phase: number;
}

/** Mur's first-order condition (IEEE Trans. EMC 23, 1981): E₀′ = E₁ + κ·(E₁′ − E₀), where the prime is a step later. */
export function murCoefficient({ permittivity }: Material, cell: Mm, step: Step): number {
  const way = step.length / Math.sqrt(permittivity);
  return (way - cell) / (way + cell);
}

const GRADING_ORDER = 3;
/** Between that of air and that of a laminate, since a port's line has both. */
const ABSORBER_INDEX = 1.5;
/** α/ε₀ over ω. It keeps static fields from building up in the layer. */
const FREQUENCY_SHIFT = 0.05;

/**
 * A convolutional PML (Roden and Gedney, Microwave Opt. Technol. Lett. 27, 2000), graded as in Taflove and Hagness,
 * Computational Electrodynamics, chapter 7:
 *
 *   σ = 0.8·(m + 1) / (η₀·Δ·n)·depthᵐ,   b = exp(−(σ + α)·Δt / ε₀),   a = σ·(b − 1) / (σ + α)
 *
 * For one line: b, and a times c·Δt over the cell's size, of H and then of E.
 */
export function absorberProfile(
  { lines, cells, duals }: GridAxis,
  sides: readonly boolean[],
  index: number,
  step: Step,
): number[] {
  const last = lines.length - 1;
  const pair = (place: number, size: Mm): number[] => {
    const depth = Math.max(sides[0] ? ABSORBER_CELLS - place : 0, sides[1] ? place - last + ABSORBER_CELLS : 0);
    if (depth <= 0 || size === 0) return [0, 0];
    const sigma =
      ((0.8 * (GRADING_ORDER + 1) * step.length) / (size * ABSORBER_INDEX)) * (depth / ABSORBER_CELLS) ** GRADING_ORDER;
    const alpha = FREQUENCY_SHIFT * step.phase;
    const b = Math.exp(-sigma - alpha);
    return [b, (sigma * (b - 1) * step.length) / ((sigma + alpha) * size)];
  };
  return index > last ? [0, 0, 0, 0] : [...pair(index + 0.5, item(cells, index)), ...pair(index, item(duals, index))];
}

export interface SheetFilter {
  /** The part of Zs/η₀ that acts at once. */
  readonly instant: number;
  /** As `filterSheet` in wasm/boundaries.ts takes them. */
  readonly weights: readonly [last: number, lowPassed: number, rate: number];
}

/**
 * A surface impedance R + j·X at ω₀, whose resistance has the slope of √f there. With s = j·ω/ω₀,
 *
 *   Zs = R/2 + R·s / (1 + s) + (X − R/2)·s
 */
export function sheetFilter([resistance, reactance]: Complex, { phase }: Step): SheetFilter {
  const inductive = (reactance - resistance / 2) / phase;
  const instant = 1.5 * resistance + inductive;
  return { instant: instant / FREE_SPACE_IMPEDANCE, weights: [inductive / instant, resistance / instant, phase] };
}

/** Ca and Cb of E ← Ca·E + Cb·c·Δt·∇×η₀H. On a sheet, E = Zs·Δz·∇×H. */
export function updateCoefficients(material: Material, step: Step, sheet: SheetFilter | undefined): [number, number] {
  if (material.kind === "metal") return [0, 0];
  if (material.kind === "sheet") return [0, ((sheet?.instant ?? 0) * material.sheetFactor) / step.length];
  const loss = (1e-3 * material.conductivity * FREE_SPACE_IMPEDANCE * step.length) / (2 * material.permittivity);
  return [(1 - loss) / (1 + loss), 1 / (material.permittivity * (1 + loss))];
}
