// Nulls S11 of a port behind the board in isolation, from its coaxial line into a matched microstrip, across the band.

import type { Model } from "../../analysis/predict/model.ts";
import { drawnAlone, modelOf } from "../../analysis/predict/model.ts";
import { solvedBand } from "../../analysis/predict/span.ts";
import { sweepOf } from "../../analysis/predict/sweep.ts";
import { traceOf } from "../../analysis/result/s-parameters.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { mountOf, transitionLength } from "../../antenna/layout/back-port.ts";
import { feedFromBehind } from "../../antenna/layout/behind-plan.ts";
import { routeTo } from "../../antenna/network/route.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { EAST, nm, point } from "../../base/geometry/point.ts";
import type { Span } from "../../base/lengths.ts";
import { clamp, round } from "../../base/numbers.ts";
import { scaled } from "../../base/rf/complex.ts";
import { finestGap } from "../../schema/derived.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import type { Optimum, Residuals } from "./least-squares.ts";
import { leastSquares } from "./least-squares.ts";
import type { WorkFor } from "./stage.ts";
import { keysOfKnobs, lineInputs, NO_START, orFailure, withAllFree } from "./stage.ts";
import type { Task } from "./task.ts";
import { unlessInfeasible } from "./task.ts";

/** In guided wavelengths beyond the pad. A short stretch acts as a reactance, and a long one as a transformer. */
const START_LENGTHS = [1 / 6, 1 / 12, 1 / 3];
/** Under this |S11|, no further start is tried. */
const MATCHED = 0.03;

export function transitionModel(antenna: Antenna): Model {
  const end = point(transitionLength(antenna) + nm(antenna.lead.guidedWavelength), 0);
  const array = { ...antenna, network: { ...antenna.network, line_width: antenna.lead.width } };
  const route = { ...routeTo(end, "port", "launcher.match_length"), heading: EAST };
  const feed = feedFromBehind(antenna, { array, route }, { at: point(0, 0), heading: EAST }, {});
  return modelOf(drawnAlone(antenna, feed), { isOnLines: true });
}

/** Within what the fab etches. The land's circuit is too rough to move the neck. Beside its element, the port must not move away. */
function transitionKnobs({ antenna, isFree }: Task): Knob[] {
  const { launcher, lead, ground, rules, stack, portRoom } = antenna;
  const { pad, section } = mountOf(antenna);
  const shortest = finestGap(rules) + (linesFaceBeam(stack) ? pad / 2 : 0);
  const limits: Record<string, Span> = {
    via_stub: [pad / 2, Infinity],
    // Beside the land, a wider stretch would couple to the ground there.
    match_width: [rules.min_trace, linesFaceBeam(stack) ? Infinity : 2 * lead.width],
    match_length: [shortest, portRoom ? section.length : Infinity],
  };
  return launcher.kind.tuning
    .knobs(launcher.sizes, lead.width, ground.gap)
    .map((knob) => {
      const [least, most] = limits[knob.key] ?? [0, Infinity];
      const min = Math.min(Math.max(knob.min, least), knob.start);
      return { ...knob, key: `launcher.${knob.key}`, min, max: Math.max(Math.min(knob.max, most), knob.start) };
    })
    .filter(({ key }) => isFree(key) && key !== "launcher.neck_width");
}

function sizeTransition(task: Task, knobs: readonly Knob[]): Found {
  const { frequency, lead } = task.antenna;
  const frequencies = [frequency, ...solvedBand(task.antenna)];
  const residualsAt = (sizes: Found): Residuals | undefined =>
    unlessInfeasible(() =>
      traceOf(sweepOf(transitionModel(task.with(sizes).antenna), frequencies)).values.flatMap((gamma) =>
        scaled(gamma, 1 / Math.sqrt(frequencies.length)),
      ),
    );
  const padRadius = linesFaceBeam(task.antenna.stack) ? mountOf(task.antenna).pad / 2 : 0;
  let best: Optimum | undefined;
  for (const waves of START_LENGTHS) {
    const length = round(padRadius + waves * lead.guidedWavelength, 3);
    const start = knobs.map((knob) =>
      knob.key === "launcher.match_length" ? { ...knob, start: clamp(length, knob.min, knob.max) } : knob,
    );
    const optimum = leastSquares({
      knobs: start,
      residualsAt,
      regularization: 0.002,
      tolerance: 0.008,
      maxIterations: 8,
    });
    if (optimum && optimum.residualNorm < (best?.residualNorm ?? Infinity)) best = optimum;
    if (best && best.residualNorm < MATCHED) break;
  }
  return best?.sizes ?? {};
}

export const transitionStage: WorkFor = (task, _, remember) => {
  const { antenna, design } = task;
  if (!antenna.launcher.upright || !antenna.form.hasLines) return undefined;
  const keys = keysOfKnobs(transitionKnobs(withAllFree(task)));
  const knobs = transitionKnobs(task);
  if (knobs.length === 0) return keys.length > 0 ? { keys } : undefined;
  const inputs = [
    lineInputs(antenna),
    antenna.stack,
    antenna.lead.width,
    design.bandwidth,
    design.launcher,
    design.ground,
    knobs,
  ];
  return {
    keys,
    solve: () =>
      orFailure(
        remember("the transition", inputs, () => sizeTransition(task, knobs)),
        NO_START,
      ),
  };
};
