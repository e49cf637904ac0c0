// The settings that a remedy's moves stand for in one design.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item } from "../../base/lists.ts";
import { roundDownTo, roundUpTo } from "../../base/numbers.ts";
import { FIELDS, flatten } from "../../resolve/load/keys.ts";
import { coresOnSale } from "../../schema/offers.ts";
import { type Assignment, clauseOf, type Move, type Step } from "../../schema/remedy.ts";
import { BOARD_SECTIONS } from "../../schema/schema.ts";
import { withUnit } from "../../schema/units.ts";
import type { Subject, Violation } from "./finding.ts";
import type { Settings } from "./trials.ts";
import { whyUnused } from "./usage.ts";

/** One thing that a user could type. */
export interface Option {
  readonly settings: Settings;
  /** "increase array.pitch_x to 7.2 mm" */
  readonly clause: string;
  readonly move: Move;
}

/** A large step can overshoot, and some sizes move the outcome only in large ones. */
const FACTORS = [1.3, 1.05, 2];
const MOST_CORES = 3;
const COUNTS = ["array.columns", "array.rows"];

/** The cores that the fab sells, nearest first; undefined if the key is no thickness, or the laminate has no list. */
function soldThicknesses(antenna: Antenna, { verb }: Step, key: string): number[] | undefined {
  const laminate = BOARD_SECTIONS.flatMap((section) =>
    key === `${section}.thickness` ? antenna.stack.laminates[section] : [],
  )[0];
  const cores = laminate ? coresOnSale(laminate, antenna.rules.offers) : [];
  if (!laminate || cores.length === 0) return undefined;
  const thicker = cores.filter((core) => core > 1.1 * laminate.thickness);
  const thinner = cores.filter((core) => core < laminate.thickness / 1.1).reverse();
  const onward = verb === "increase" ? thicker : thinner;
  // Of a long list, the nearest, the farthest and one between.
  return onward.length <= MOST_CORES ? onward : [0, onward.length >> 1, -1].map((index) => item(onward, index));
}

function valuesToTry(
  { layout: { antenna }, provenance }: Subject,
  step: Step,
  key: string,
  { measure }: Violation,
): readonly number[] {
  const listed = step.values ?? soldThicknesses(antenna, step, key);
  if (listed) return listed;
  const now = provenance && flatten(provenance.design).get(key);
  if (typeof now !== "number") return [];
  const sign = step.verb === "increase" ? 1 : -1;
  // A length often moves what is measured by as much as it moves itself.
  const excess =
    measure?.unit === "mm" && FIELDS.get(key)?.quantity === "length" ? [Math.abs(measure.value - measure.limit)] : [];
  const changes = [
    ...excess,
    ...FACTORS.map((factor) => Math.abs(now) * (sign > 0 ? factor - 1 : 1 - 1 / factor)),
    ...excess.map((length) => 4 * length),
  ];
  const grid = COUNTS.includes(key) ? 1 : Math.abs(now) < 1 ? 0.001 : 0.01;
  const values = changes.map((change) => (sign > 0 ? roundUpTo : roundDownTo)(now + sign * change, grid));
  return [...new Set(values)].filter((value) => value !== now);
}

/** Without the keys that this design has no use for, or that have the value already. */
export function applicable({ layout, provenance }: Subject, move: Move): Move {
  const isUsed = (key: string): boolean => whyUnused(layout, key) === undefined;
  if (move.verb !== "set") return { ...move, keys: [...new Set(move.keys)].filter(isUsed) };
  const now = provenance && flatten(provenance.design);
  const changes = move.keys.flatMap((key, index) => {
    const value = item(move.values, index);
    const isLeftOut = ["computed", "data"].includes(provenance?.origins.get(key) ?? "");
    // Another feed has a use for other keys.
    const counts = isUsed(key) || move.keys.includes("element.feed");
    const isSet = value === "auto" ? isLeftOut : String(now?.get(key)) === value && move.keys.length === 1;
    return counts && !isSet ? { key, value } : [];
  });
  return { ...move, keys: changes.map(({ key }) => key), values: changes.map(({ value }) => value) };
}

function assigned(move: Assignment): Option {
  const settings = move.keys.map((key, index) => `${key}=${item(move.values, index)}`);
  return { settings, clause: clauseOf(move), move };
}

/** For each way that a move offers, the options from the likeliest on. */
export function waysOf(subject: Subject, move: Move, violation: Violation): Option[][] {
  if (move.verb === "set") return [[assigned(move)]];
  return move.keys.map((key) =>
    valuesToTry(subject, move, key, violation).map((value) => ({
      settings: [`${key}=${value}`],
      clause: `${move.verb} ${key} to ${withUnit(value, FIELDS.get(key)?.quantity ?? "number")}`,
      move,
    })),
  );
}
