import type { Design } from "../design/schema.ts";
import { isSeries } from "../design/weights.ts";
import { arrangementOf, ELEMENT_KINDS, elementBasis, elementKindOf } from "../elements/chosen.ts";
import type { ElementKind, SweepPoint } from "../elements/kind.ts";
import { measureElement } from "../layout/extent.ts";
import { item, leastBy } from "../lists.ts";
import { round } from "../numbers.ts";
import { type Complex, decibels, polar, times } from "../rf/complex.ts";
import { bestMatch, traceOf } from "../simulate/result.ts";
import { elementLead } from "../simulate/scenes.ts";
import type { Bench, Outcome, Stage, Values } from "./bench.ts";
import { knobsOf } from "./pieces.ts";
import { findZero } from "./search.ts";

/** The keys of every kind of element. */
export const ELEMENT_KEYS = [...new Set(ELEMENT_KINDS.flatMap(({ tunedKeys }) => tunedKeys.map(inSection)))];

const TARGET = -20;
const GOOD_ENOUGH = -28;
const MAX_SOLVES = 6;

function inSection(key: string): string {
  return `element.${key}`;
}

async function solveElement(bench: Bench, design: Design): Promise<{ sweep: SweepPoint[]; reflection: Complex }> {
  const [result, lead] = [await bench.solve(design, "element"), elementLead(design)];
  const sweep = result.frequencies.map((frequency, index) => {
    const phaseConstant = item(result.phaseConstants, index);
    return {
      frequency,
      phaseConstant,
      reflection: times(item(traceOf(result).values, index), polar(1, 2 * phaseConstant * lead)),
    };
  });
  return { sweep, reflection: item(sweep, (sweep.length - 1) / 2).reflection };
}

/** Takes the sizes that each solve points to, by the kind's own way. */
async function followSweeps(
  bench: Bench,
  start: Values,
  free: readonly string[],
  { next }: NonNullable<ElementKind["retuning"]>,
): Promise<Outcome> {
  const trials: Outcome[] = [];
  const first = bench.design(start);
  const keys = elementKindOf(first).tunedKeys.filter((key) => free.includes(inSection(key)));
  const valuesOf = (sizes: object): Values =>
    Object.fromEntries(keys.map((key) => [inSection(key), Number(Reflect.get(sizes, key))]));
  let values: Values = { ...start, ...valuesOf(first.element) };
  while (trials.length < MAX_SOLVES) {
    const design = bench.design(values);
    const { sweep, reflection } = await solveElement(bench, design);
    trials.push({ part: "element", values, level: decibels(reflection), target: TARGET });
    // On a thick laminate the resistance is nearly flat, and full steps would swing to and fro.
    const sizes = next(design.element, elementBasis(design), sweep, keys, 0.4 / 3 ** trials.length);
    const moved = { ...values, ...valuesOf({ ...design.element, ...sizes }) };
    const hasSettled = Object.entries(moved).every(([key, value]) => Math.abs(value / (values[key] ?? 0) - 1) < 0.002);
    if (decibels(reflection) <= GOOD_ENOUGH || hasSettled || !bench.allows(moved)) break;
    values = moved;
  }
  return leastBy(trials, ({ level }) => level);
}

/** A patch on the lines' thin laminate is narrow in band, so its length is first brought near by the frequency of its best match. */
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
  const { retuning, tunedKeys } = elementKindOf(design);
  // In series an element is matched only as one of the chain.
  if (!arrangementOf(design).patches || isSeries(design.network)) return undefined;
  if (retuning && free.includes(inSection(retuning.key))) return followSweeps(bench, start, free, retuning);
  const isNarrow = measureElement(design).isAmongLines && free.includes("element.patch_length");
  const values = isNarrow ? await nearResonance(bench, start) : start;
  const knobs = knobsOf(bench.design(values), free, tunedKeys.map(inSection));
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
