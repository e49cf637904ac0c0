// From a measured reflection to the design of a second run, for the command and the library alike.

import { resolve } from "node:path";
import { type Trace, traceOf } from "../../analysis/result/s-parameters.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { layOut } from "../../antenna/fixture/mounting.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { InputError, unlessRefused } from "../../base/errors.ts";
import { round } from "../../base/numbers.ts";
import { causeText, doubts } from "../../output/report/diagnosis.ts";
import { checkSubject, hasErrors } from "../../output/rules/check.ts";
import { subjectOf } from "../../output/rules/finding.ts";
import { type Comparison, compare, partsThatStillServe, type Version } from "../../output/variants/compare.ts";
import { differences } from "../../output/variants/differences.ts";
import { type LoadedDesign, loadDesign } from "../../resolve/load/load.ts";
import { fileStem, resolvedYaml } from "../../schema/derived.ts";
import type { Design } from "../../schema/schema.ts";
import { FIT_SPAN, traceWithin } from "../../studies/de-embedding.ts";
import { type Diagnosis, diagnose, type Explanation, isExplained, likeliest } from "../../studies/diagnosis.ts";
import { type DesignChecks, secondRun } from "../../studies/second-run.ts";
import { readMeasurement } from "../disk/measured.ts";
import { filesWith } from "../disk/overlay.ts";
import type { Correction } from "./results.ts";
import { refuseCoupon, withinSolver } from "./solvable.ts";

/** The causes that a new design can answer. */
export const CORRECTABLE = ["permittivity", "etch"] as const;

export interface CorrectionSettings {
  /** The path of a Touchstone file. */
  readonly measured: string;
  readonly cause?: (typeof CORRECTABLE)[number];
}

interface CorrectionRequest extends CorrectionSettings {
  /** How messages name the first run. */
  readonly reference: string;
  readonly reflection: Trace;
  /** Where the second run's design would be written. */
  readonly path: string;
  onStep(doing: string): void;
  /** Called before the second run is sized, which takes long. */
  onDiagnosis?(diagnosis: Diagnosis): void;
}

export interface CorrectionRun {
  readonly diagnosis: Diagnosis;
  readonly chosen: Explanation;
  readonly design: Design;
  readonly comparison: Comparison;
  readonly conclusions: readonly string[];
  readonly fit: Pick<Correction, "shift" | "cause" | "cable" | "causes" | "notes">;
  readonly diff: Correction["diff"];
}

const FEWEST_POINTS = 11;

/** Refuses a design or a file that cannot be fitted. */
export function measuredReflection(reference: string, antenna: Antenna, path: string): Trace {
  refuseCoupon(reference, antenna);
  const trace = traceOf(readMeasurement(path, antenna, 1));
  const count = traceWithin(trace, antenna.frequency, FIT_SPAN).values.length;
  if (count >= FEWEST_POINTS) return trace;
  throw new InputError({
    place: path,
    message: `has ${count} points within ${100 * FIT_SPAN} % of ${antenna.frequency} GHz, and a fit needs ${FEWEST_POINTS}; measure again over a narrower span, or with more points`,
  });
}

export function correctedPath(design: Design): string {
  return `${fileStem(design)}-corrected.yaml`;
}

/** The design as it would load from a resolved file at `path`. Nothing is written. */
export function loadPinned(design: Design, path: string): LoadedDesign {
  return loadDesign(filesWith(path, resolvedYaml(design)), resolve(path));
}

function designChecksAt(path: string): DesignChecks {
  return {
    pinned: (design) => loadPinned(design, path),
    allows: (design) => unlessRefused(() => !hasErrors(checkSubject(subjectOf(layOut(compile(design)))))) ?? false,
  };
}

function fitFigures(antenna: Antenna, diagnosis: Diagnosis, chosen: Explanation): CorrectionRun["fit"] {
  return {
    shift: round(diagnosis.asDrawn.fit.shift, 5),
    cause: chosen.name,
    cable: { delay_ns: round(chosen.fit.delay, 4), loss_db: round(chosen.fit.loss, 2) },
    causes: diagnosis.explanations.map(({ name, amount, tolerance, isWithinBounds, fit }) => ({
      name,
      amount: round(amount, 4),
      tolerance: round(tolerance, 4),
      possible: isWithinBounds,
      misfit: round(fit.misfit, 4),
    })),
    notes: doubts(antenna, diagnosis, chosen),
  };
}

const UNPREDICTABLE =
  "The elements are drawn off size to make up for the etch, so check and predict will show them off frequency.";

function correctedFor(first: Version, diagnosis: Diagnosis, chosen: Explanation, path: string): CorrectionRun {
  const second = secondRun(chosen, diagnosis.asDrawn.fit.shift, designChecksAt(path));
  const loaded = loadPinned(second.design, path);
  const layout = layOut(compile(loaded.design));
  const drawn = compare(first, { loaded, layout });
  const kept = partsThatStillServe(first.layout, layout).filter((part) => drawn.remake[part]?.length);
  const comparison = { ...drawn, remake: { ...drawn.remake, ...Object.fromEntries(kept.map((part) => [part, []])) } };
  const conclusions = [
    `${causeText(first.layout.antenna, chosen)}: the second run allows for that.`,
    ...(second.isPredictable ? [] : [UNPREDICTABLE]),
    ...kept.map(
      (part) =>
        `The first run's ${part.replace("-", " ")} still serves: only its ${part === "box" ? "window" : "ground pour"} would move with the patches' edges.`,
    ),
  ];
  const fit = fitFigures(first.layout.antenna, diagnosis, chosen);
  return { diagnosis, chosen, design: loaded.design, comparison, conclusions, fit, diff: differences(comparison) };
}

/** `unexplained` says why no board of this design could have given the measurement. */
export function runCorrection(
  first: Version,
  { reference, measured, reflection, cause, path, onStep, onDiagnosis }: CorrectionRequest,
): CorrectionRun | { readonly unexplained: string } {
  const diagnosis = withinSolver(reference, () =>
    diagnose({ ...first.layout, design: first.loaded.design }, reflection, onStep),
  );
  const { explanations, asDrawn } = diagnosis;
  if (![asDrawn, ...explanations].some(({ fit }) => isExplained(fit)))
    return {
      unexplained: `${measured} does not have the shape of this antenna's S11, however far that is shifted. Check the connector's joint, the calibration, and that the file is of this design and holds the phase.`,
    };
  onDiagnosis?.(diagnosis);
  const chosen = cause ? explanations.find(({ name }) => name === cause) : likeliest(diagnosis);
  if (!chosen?.isWithinBounds)
    return {
      unexplained: `No ${cause ?? "permittivity or etch"} that a board can have explains this shift. ${cause ? "Leave out --cause." : "Check the laminate, its thickness, and that the boards lie tight."}`,
    };
  onStep("sizing the second run");
  return correctedFor(first, diagnosis, chosen, path);
}
