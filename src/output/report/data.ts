import type { Figures } from "../../analysis/full-wave/solve-figures.ts";
import { figuresOf } from "../../analysis/full-wave/solve-figures.ts";
import type { Solved } from "../../analysis/predict/evidence.ts";
import { limitsOf } from "../../analysis/predict/limits.ts";
import { type Prediction, predictionIn } from "../../analysis/predict/prediction.ts";
import { performanceOf } from "../../analysis/result/figures.ts";
import { type Band, traceOf } from "../../analysis/result/s-parameters.ts";
import { excitationsOf } from "../../antenna/layout/excitation.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { mm } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { decibels } from "../../base/rf/complex.ts";
import type { LoadedDesign, Origin } from "../../resolve/load/load.ts";
import type { Design } from "../../schema/schema.ts";
import type { StageOutcome } from "../../schema/sizing-outcome.ts";
import { needsElements } from "../needs-elements.ts";
import type { Finding } from "../rules/finding.ts";
import type { Verdict } from "../rules/readiness.ts";
import { type Estimate, estimateOf } from "./estimate.ts";

/** In GHz, dB and dBi. A coupon has no gains and no efficiency. */
export interface PredictedFigures {
  readonly frequencies: readonly number[];
  readonly s11_db: readonly number[];
  readonly worst_s11_db: number;
  readonly band_below_10_db: readonly [number, number] | null;
  /** Every such band, with its edges interpolated. */
  readonly bands_below_10_db: readonly Band[];
  readonly gain_dbi: number | null;
  readonly realized_gain_dbi: number | null;
  readonly efficiency: number | null;
  /** For circular polarization, in the beam: at the centre frequency, and at its worst in the band. */
  readonly axial_ratio_db?: number;
  readonly worst_axial_ratio_db?: number;
  /** At broadside. */
  readonly rhcp_dbic?: number;
  readonly lhcp_dbic?: number;
  /** If the antenna has several: for each, its worst reflection and least isolation in the band, and its gain. */
  readonly ports?: readonly {
    readonly worst_db: number;
    readonly isolation_db: number;
    readonly gain_dbi: number | null;
  }[];
  /** What the model leaves out of this design. */
  readonly limits: readonly string[];
}

/** `report.json`, and what `check --json` prints. */
export interface Report {
  readonly format: 1;
  readonly design_hash: string;
  readonly parameters: Design;
  readonly origins: Readonly<Record<string, Origin>>;
  readonly verdict: Verdict;
  /** The stages of the sizing that apply to the design, in order. */
  readonly sizing: readonly StageOutcome[];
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
  readonly prediction?: PredictedFigures;
  readonly not_for_manufacture: boolean;
  readonly simulation?: Figures;
}

/** Without a prediction, the phases and amplitudes are those that the drawn lengths and dividers are meant to give. */
export function elementRows(layout: Layout, prediction?: Prediction): Report["elements"] {
  return excitationsOf(layout).map((drawn, index) => {
    const { phase, amplitude } = prediction?.antenna?.patches[index] ?? drawn;
    return {
      x: mm(drawn.centre.x),
      y: mm(drawn.centre.y),
      path_length: drawn.pathLength,
      phase_deg: phase,
      amplitude,
      reversed: drawn.reversed,
    };
  });
}

export function predictedFigures(layout: Layout, prediction: Prediction): PredictedFigures {
  const { s11, bandBelow10, bandsBelow10, radiation, ports } = performanceOf(layout.antenna, prediction);
  return {
    frequencies: prediction.frequencies,
    s11_db: traceOf(prediction).values.map((reflection) => round(decibels(reflection), 2)),
    worst_s11_db: s11.worst,
    band_below_10_db: bandBelow10,
    bands_below_10_db: bandsBelow10,
    gain_dbi: radiation?.gain ?? null,
    realized_gain_dbi: radiation?.realizedGain ?? null,
    efficiency: radiation?.efficiency ?? null,
    axial_ratio_db: radiation?.circular?.axialRatio,
    worst_axial_ratio_db: radiation?.circular?.worstAxialRatio,
    rhcp_dbic: radiation?.circular?.rhcp,
    lhcp_dbic: radiation?.circular?.lhcp,
    ports: ports?.map((port) => ({
      worst_db: port.worst,
      isolation_db: -port.coupling.level,
      gain_dbi: port.radiation?.gain ?? null,
    })),
    limits: limitsOf(layout, prediction),
  };
}

function solvedEstimate({ antenna, farField }: Prediction): Estimate | undefined {
  if (!antenna || !farField) return undefined;
  const { xz, yz } = item(antenna.band, 0);
  return { xz, yz, directivity: farField.directivity, feed_loss: antenna.feedLoss };
}

const closedFormEstimates = needsElements(({ layout }) => [estimateOf(layout)]);

interface Judged extends Solved {
  readonly loaded: LoadedDesign;
  readonly findings: readonly Finding[];
  readonly verdict: Verdict;
}

export function reportOf({ loaded, layout, findings, verdict, outcome, result }: Judged): Report {
  const { design, origins, stages } = loaded;
  const { antenna } = layout;
  const prediction = predictionIn(outcome);
  return {
    format: 1,
    design_hash: antenna.identity.hash,
    parameters: design,
    origins: Object.fromEntries(origins),
    verdict,
    sizing: stages,
    findings,
    elements: elementRows(layout, prediction),
    estimate: prediction ? solvedEstimate(prediction) : closedFormEstimates({ layout })[0],
    prediction: prediction && predictedFigures(layout, prediction),
    not_for_manufacture: findings.some(({ severity }) => severity === "error"),
    simulation: result && figuresOf(antenna, result),
  };
}
