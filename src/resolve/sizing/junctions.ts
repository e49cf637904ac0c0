// Nulls S11 of a bend or a divider in isolation, between matched lines, at the centre frequency.

import { drawnAlone, type Model, modelOf } from "../../analysis/predict/model.ts";
import { sweepOf } from "../../analysis/predict/sweep.ts";
import { traceOf } from "../../analysis/result/s-parameters.ts";
import type { Antenna, Junction } from "../../antenna/layout/antenna.ts";
import { partFeed } from "../../antenna/layout/lone-parts.ts";
import { lineOfWidth } from "../../antenna/network/line.ts";
import { LINES_ALONE } from "../../antenna/stack/arrangements.ts";
import { stackUp } from "../../antenna/stack/stack.ts";
import { item } from "../../base/lists.ts";
import { type Found, type Knob, knobRound, noLessThan } from "../../schema/knob.ts";
import { deepestMitre, deepestNotch } from "../synthesis/lines.ts";
import { leastSquares, type Residuals } from "./least-squares.ts";
import type { SpaceMapping } from "./space-mapping.ts";
import { type Task, unlessInfeasible } from "./task.ts";

/** Those of the dividers next to the elements have the `prefix` last_. */
export function dividerKnobs({ network, rules }: Antenna, prefix: "" | "last_"): Knob[] {
  const length = `${prefix}transformer_length` as const;
  const notch = `${prefix}notch_depth` as const;
  return [
    knobRound(`network.${length}`, network[length], 0.08, prefix ? [0.3, 1.8] : [0.7, 1.3]),
    ...(network.divider !== "y"
      ? [
          {
            key: `network.${notch}`,
            start: network[notch],
            step: network.line_width / 8,
            min: 0,
            max: deepestNotch(network, rules),
          },
        ]
      : []),
    ...(network.divider === "t" && !prefix
      ? [
          {
            key: "network.junction_length",
            start: network.junction_length,
            step: network.line_width / 8,
            min: network.junction_length,
            max: network.junction_length + network.line_width,
            isReserve: true,
          },
        ]
      : []),
    ...(network.divider === "y" && !prefix
      ? [
          noLessThan(
            network.line_width,
            knobRound("network.transformer_width", network.transformer_width, 0.05, [0.75, 1.3]),
          ),
        ]
      : []),
  ];
}

export function junctionKnobs({ antenna, isFree }: Task, junction: Junction): Knob[] {
  const { mitre, line_width } = antenna.network;
  const knobs =
    junction === "divider"
      ? dividerKnobs(antenna, "")
      : [
          {
            key: "network.mitre",
            start: mitre,
            step: 0.04,
            min: 0.3,
            max: Math.min(0.8, deepestMitre(line_width, antenna.rules)),
          },
        ];
  return knobs.filter(({ key }) => isFree(key));
}

/** Without the patches' laminate and the band, on which the lines' sizes must not depend. */
function linesAlone(antenna: Antenna): Antenna {
  const laminates = { ...antenna.stack.laminates, [LINES_ALONE.lines.section]: antenna.line.laminate };
  const { layer, section } = LINES_ALONE.lines;
  const medium = { ...antenna.line.medium, cover: undefined };
  const line = lineOfWidth(
    { ...antenna.line, medium, layer, section, reference: LINES_ALONE.ground },
    antenna.line.width,
  );
  return { ...antenna, bandwidth: 0, stack: stackUp(LINES_ALONE, laminates, 0), line, lead: line };
}

export function junctionModel(antenna: Antenna, junction: Junction): Model {
  const alone = linesAlone(antenna);
  return modelOf(drawnAlone(alone, partFeed(alone, junction)), { isOnLines: true });
}

/** Two sizes can null Γ's real and imaginary parts. A third is moved only under a full-wave `correction`. */
export function sizeJunction(task: Task, junction: Junction, correction?: SpaceMapping): Found {
  const { frequency } = task.antenna;
  const residualsAt = (sizes: Found): Residuals | undefined =>
    unlessInfeasible(() => {
      const s11 = item(traceOf(sweepOf(junctionModel(task.with(sizes).antenna, junction), [frequency])).values, 0);
      return correction?.apply(frequency, s11) ?? s11;
    });
  const knobs = junctionKnobs(task, junction).filter(({ isReserve }) => correction || !isReserve);
  return leastSquares({ knobs, residualsAt, regularization: 0.002, tolerance: 0.004, maxIterations: 5 })?.sizes ?? {};
}
