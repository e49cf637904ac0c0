// The launch, solved by itself from the connector's line into a matched microstrip.

import { traceOf, valueAt } from "../../analysis/result/result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { LAUNCH_KINDS } from "../../antenna/launches/launcher.ts";
import { decibels } from "../../base/rf/complex.ts";
import { flatten } from "../load/keys.ts";
import type { Stage } from "./bench.ts";
import { findZero } from "./search.ts";

/** The keys of every kind of launch. */
export const LAUNCHER_KEYS = [
  ...new Set(LAUNCH_KINDS.flatMap(({ tuning }) => tuning.keys.map((key) => `launcher.${key}`))),
];

/** About the mesh's own error. */
const GOOD_ENOUGH = 0.025;

export const tuneLauncher: Stage = async (bench, start, free) => {
  const design = bench.design(start);
  const { launcher, lead, ground } = compile(design);
  const { target, keys, knobs: knobsFor } = launcher.kind.tuning;
  const knobs = knobsFor(launcher.sizes, lead.width, ground.gap)
    .map((knob) => ({ ...knob, key: `launcher.${knob.key}` }))
    .filter(({ key }) => free.includes(key));
  if (knobs.length === 0) return undefined;
  const held = [...flatten(design)].filter(
    ([key]) => free.includes(key) && keys.includes(key.slice("launcher.".length)),
  );
  const values = { ...start, ...Object.fromEntries(held.map(([key, value]) => [key, Number(value)])) };
  const best = await findZero({
    knobs,
    allows: (trial) => bench.allows({ ...values, ...trial }),
    residual: async (trial) =>
      valueAt(traceOf(await bench.solve(compile(bench.design({ ...values, ...trial })), "launcher")), design.frequency),
    tolerance: GOOD_ENOUGH,
    moves: 4,
  });
  return { part: "launcher", values: { ...values, ...best.values }, level: decibels(best.residual), target };
};
