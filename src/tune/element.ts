// The slot is a series impedance in the line, and the open stub beyond it a known series reactance:
// the slot and the patch set the resistance, and the stub is then computed, not searched for.

import { mediumOf } from "../design/derived.ts";
import { flatten } from "../design/keys.ts";
import { isCoupon, isSeries } from "../design/kind.ts";
import type { Design } from "../design/schema.ts";
import { item, leastBy } from "../lists.ts";
import { clamp, round } from "../numbers.ts";
import { type Complex, decibels, impedanceOf, polar, times } from "../rf/complex.ts";
import { openEndExtension } from "../rf/microstrip.ts";
import { bestMatch, type Result, traceOf } from "../simulate/result.ts";
import { elementLead } from "../simulate/scene.ts";
import type { Bench, Outcome, Stage, Values } from "./bench.ts";
import { knobsOf, phaseConstant } from "./pieces.ts";
import { findZero } from "./search.ts";

export const ELEMENT_KEYS = [
  "element.patch_length",
  "element.slot_length",
  "element.stub_length",
  "element.inset_depth",
  "element.match_width",
];
const KEYS_BY_FEED = {
  aperture: ELEMENT_KEYS.slice(0, 3),
  inset: ["element.patch_length", "element.inset_depth"],
  edge: ["element.patch_length", "element.match_width"],
};
const TARGET = -20;
const GOOD_ENOUGH = -28;
const MAX_SOLVES = 6;

/** What slot and patch put in series with the line, relative to its impedance. */
interface SlotImpedance {
  readonly frequency: number;
  readonly resistance: number;
  readonly reactance: number;
}

function reflectionAtSlot(design: Design, result: Result, index: number): Complex {
  return times(
    item(traceOf(result).values, index),
    polar(1, 2 * item(result.phaseConstants, index) * elementLead(design)),
  );
}

function slotImpedances(design: Design, result: Result, extension: number): SlotImpedance[] {
  return result.frequencies.map((frequency, index) => {
    const [resistance, reactance] = impedanceOf(reflectionAtSlot(design, result, index));
    return {
      frequency,
      resistance,
      reactance:
        reactance + 1 / Math.tan(item(result.phaseConstants, index) * (design.element.stub_length + extension)),
    };
  });
}

async function solveElement(bench: Bench, design: Design): Promise<{ result: Result; reflection: Complex }> {
  const result = await bench.solve(design, "element");
  return { result, reflection: reflectionAtSlot(design, result, (result.frequencies.length - 1) / 2) };
}

/** The dimensions that this solve's whole sweep points to, moving the frequency by no more than the share `reach`. */
function nextElement(design: Design, result: Result, free: readonly string[], reach: number): Values {
  const { element, frequency } = design;
  const extension = openEndExtension(design.network.line_width, mediumOf(design));
  const sweep = slotImpedances(design, result, extension);
  const centre = item(sweep, (sweep.length - 1) / 2);
  const peak = leastBy(sweep, ({ resistance }) => -resistance);
  const [patchIsFree, slotIsFree] = [free.includes("element.patch_length"), free.includes("element.slot_length")];

  // Above the resonance the resistance falls through 1, and the patch's length brings that point to the band.
  const near = sweep.filter((at) => Math.abs(at.frequency / frequency - 1) <= reach);
  const aim = patchIsFree
    ? (near.find((at) => at.frequency >= peak.frequency && at.resistance <= 1) ?? item(near, -1))
    : centre;
  // The coupling goes as the slot's length to about the fourth power. The peak must reach 1 with some to spare.
  const wantedCoupling = patchIsFree ? Math.max(1, 1.15 / peak.resistance) : 1 / Math.max(centre.resistance, 0.1);
  const slotFactor = slotIsFree ? clamp(wantedCoupling ** (1 / 4), 0.85, 1.15) : 1;
  const beta = phaseConstant(result);
  const halfWaves = Math.floor((beta * (element.stub_length + extension)) / Math.PI);
  const stub = (Math.atan2(1, aim.reactance * slotFactor ** 2) + halfWaves * Math.PI) / beta - extension;
  return {
    // The fringing field does not scale with the patch, so the length must move more than the frequency.
    ...(patchIsFree && { "element.patch_length": round(element.patch_length * (aim.frequency / frequency) ** 1.4, 3) }),
    ...(slotIsFree && { "element.slot_length": round(element.slot_length * slotFactor, 3) }),
    "element.stub_length": round(Math.max(stub, element.slot_width / 2), 3),
  };
}

async function tuneWithStub(bench: Bench, start: Values, free: readonly string[]): Promise<Outcome> {
  const trials: Outcome[] = [];
  const current = flatten(bench.design(start));
  let values: Values = {
    ...start,
    ...Object.fromEntries(
      KEYS_BY_FEED.aperture.filter((key) => free.includes(key)).map((key) => [key, Number(current.get(key))]),
    ),
  };
  while (trials.length < MAX_SOLVES) {
    const design = bench.design(values);
    const { result, reflection } = await solveElement(bench, design);
    trials.push({ part: "element", values, level: decibels(reflection), target: TARGET });
    // On a thick laminate the resistance is nearly flat, and full steps would swing to and fro.
    const next = { ...values, ...nextElement(design, result, free, 0.4 / 3 ** trials.length) };
    const hasSettled = Object.entries(next).every(([key, value]) => Math.abs(value / (values[key] ?? 0) - 1) < 0.002);
    if (decibels(reflection) <= GOOD_ENOUGH || hasSettled || !bench.allows(next)) break;
    values = next;
  }
  return leastBy(trials, ({ level }) => level);
}

/** A directly fed patch is narrow in band, so its length is first brought near by the frequency of its best match. */
async function nearResonance(bench: Bench, values: Values): Promise<Values> {
  const design = bench.design(values);
  const { frequency } = bestMatch(traceOf(await bench.solve(design, "element")));
  const next = {
    ...values,
    "element.patch_length": round((design.element.patch_length * frequency) / design.frequency, 3),
  };
  return bench.allows(next) ? next : values;
}

export const tuneElement: Stage = async (bench, start, free) => {
  const design = bench.design(start);
  const { feed } = design.element;
  // In series an element is matched only as one of the chain.
  if (isCoupon(design) || isSeries(design.network)) return undefined;
  if (feed === "aperture" && free.includes("element.stub_length")) return tuneWithStub(bench, start, free);
  const values =
    feed !== "aperture" && free.includes("element.patch_length") ? await nearResonance(bench, start) : start;
  const knobs = knobsOf(bench.design(values), free, KEYS_BY_FEED[feed]);
  if (knobs.length === 0) return undefined;
  const best = await findZero({
    knobs,
    allows: (trial) => bench.allows({ ...values, ...trial }),
    residual: async (trial) => (await solveElement(bench, bench.design({ ...values, ...trial }))).reflection,
    tolerance: 10 ** (GOOD_ENOUGH / 20),
    moves: 4,
  });
  return { part: "element", values: { ...values, ...best.values }, level: decibels(best.residual), target: TARGET };
};
