import { designHash } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { mm } from "../geometry/point.ts";
import { excitationsOf } from "../layout/excitation.ts";
import type { Layout } from "../layout/model.ts";
import type { LoadedDesign, Origin } from "../load/load.ts";
import type { Finding } from "../rules/finding.ts";
import type { Figures } from "../simulate/figures.ts";
import { type Estimate, estimateOf } from "./estimate.ts";

/** `report.json`, and what `check --json` prints. */
export interface Report {
  readonly format: 1;
  readonly design_hash: string;
  readonly parameters: Design;
  readonly origins: Readonly<Record<string, Origin>>;
  readonly findings: readonly Finding[];
  readonly elements: readonly {
    readonly x: number;
    readonly y: number;
    readonly path_length: number;
    readonly phase_deg: number;
    readonly amplitude: number;
    /** Whether its line runs against the polarization. */
    readonly reversed: boolean;
  }[];
  /** A coupon has none. */
  readonly estimate?: Estimate;
  readonly not_for_manufacture: boolean;
  readonly simulation?: Figures;
}

export function elementRows(layout: Layout): Report["elements"] {
  return excitationsOf(layout).map(({ centre, pathLength, phase, amplitude, reversed }) => ({
    x: mm(centre.x),
    y: mm(centre.y),
    path_length: pathLength,
    phase_deg: phase,
    amplitude,
    reversed,
  }));
}

export function reportOf(
  { design, origins }: LoadedDesign,
  layout: Layout,
  findings: readonly Finding[],
  simulation?: Figures,
): Report {
  return {
    format: 1,
    design_hash: designHash(design),
    parameters: design,
    origins: Object.fromEntries(origins),
    findings,
    elements: elementRows(layout),
    estimate: layout.elements.length > 0 ? estimateOf(layout) : undefined,
    not_for_manufacture: findings.some(({ severity }) => severity === "error"),
    simulation,
  };
}
