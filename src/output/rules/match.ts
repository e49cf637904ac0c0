// Whether the antenna is matched across its band. A miss is a warning, and an error only against `targets`.

import { bestSolution } from "../../analysis/predict/evidence.ts";
import { matchLimit, type Shortfall, shortfallOf, worstMatch, worstPort } from "../../analysis/predict/match.ts";
import { predictionIn } from "../../analysis/predict/prediction.ts";
import { elementKindOf } from "../../antenna/compile/stack.ts";
import { knobsOf, resonantSize } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { frontBoardOf } from "../../antenna/layout/model.ts";
import { withAirGap } from "../../antenna/stack/stack.ts";
import type { Mm } from "../../base/lengths.ts";
import { inWords, item } from "../../base/lists.ts";
import { decimal, round, roundDownTo } from "../../base/numbers.ts";
import { DETUNING, matchedBand } from "../../base/rf/patch.ts";
import { inSection } from "../../schema/knob.ts";
import {
  among,
  concession,
  increase,
  type Move,
  type Remedy,
  reduce,
  setAll,
  setTo,
  stepTo,
} from "../../schema/remedy.ts";
import { byOrder } from "../by-order.ts";
import { needsElements } from "../needs-elements.ts";
import { elementFeeding } from "./feeding.ts";
import { atMost, type Check, type Subject, type Violation } from "./finding.ts";
import { allowanceFor, trialsOf } from "./trials.ts";

export function patchThicknessKey(antenna: Antenna): string {
  return `${antenna.element.basis.arrangement.patches.section}.thickness`;
}

/** The element's sizes that the sizing would solve. */
function elementSizes(antenna: Antenna): string[] {
  const knobs = knobsOf(antenna.element);
  const lists = knobs.filter(({ index }) => index !== undefined).map(({ key }) => key);
  const { length, width = length } = antenna.element.shape.roles;
  const singles = [length, width, ...lists.map((key) => key.replace(/s$/, ""))];
  const keys = [...new Set([...singles, ...knobs.map(({ key }) => key)])].map((key) => `element.${key}`);
  return keys.filter((key) => key.slice("element.".length) in antenna.element.sizes);
}

/** In mm: the lengths in which spacers are sold. */
const SPACERS = [0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20];

/** The two narrowest gaps over which, by a closed form, the patch covers the band. */
function airGapsFor(antenna: Antenna): number[] {
  const { patchLaminate } = antenna.element.basis;
  const covers = (gap: number): boolean => {
    const substrate = { ...withAirGap(patchLaminate, gap), lossTangent: patchLaminate.loss_tangent };
    return matchedBand(substrate, antenna.frequency) >= antenna.bandwidth + DETUNING * antenna.frequency;
  };
  return SPACERS.filter((gap) => gap > antenna.stack.airGap && covers(gap)).slice(0, 2);
}

/** A patch on one board gets its air gap from a second board, which feeds it through a slot. */
function secondBoardMoves(antenna: Antenna, gaps: readonly Mm[]): Move[] {
  const { laminates } = antenna.stack;
  const { lines, patches } = elementKindOf({ element: { feed: "aperture" } }).arrangement;
  const secondBoard = { [`${lines.section}.material`]: laminates[patches.section].material, "fixture.enabled": false };
  return gaps.map((gap) => setAll({ "element.feed": "aperture", "element.air_gap": gap, ...secondBoard }));
}

function airGapMoves(layout: Layout): Move[] {
  const { antenna, boards } = layout;
  const gaps = airGapsFor(antenna);
  if (boards.length > 1) return [among(gaps, increase("element.air_gap"))];
  return byOrder(layout, item(boards, 0), { laminate: () => secondBoardMoves(antenna, gaps), bonded: () => [] });
}

function otherFeeds({ element }: Antenna): Move[] {
  return elementFeeding(element)
    .alternativeFeeds.filter((feed) => feed !== element.kind.name)
    .map((feed) => setTo(feed, "element.feed"));
}

function matchRemedy({ layout, provenance }: Subject, { best, covered, cause }: Shortfall): Remedy {
  const { antenna } = layout;
  const digits = antenna.frequency < 10 ? 3 : 2;
  const state = covered
    ? `It holds the limit over ${decimal(1000 * (covered[1] - covered[0]), 0)} MHz, from ${decimal(covered[0], digits)} to ${decimal(covered[1], digits)} GHz.`
    : `Its best is ${decimal(best.level, 1)} dB, at ${decimal(best.frequency, digits)} GHz.`;
  const hasFailed = provenance?.stages.some(({ outcome }) => outcome === "failed") ?? false;
  const solved = setTo("auto", ...elementSizes(antenna));
  const thicker = increase(patchThicknessKey(antenna));
  if (cause === "too narrow" && covered && !hasFailed) {
    const held = 2 * Math.min(antenna.frequency - covered[0], covered[1] - antenna.frequency);
    return [
      `${state} No match of this element covers the ${decimal(1000 * antenna.bandwidth, 0)} MHz that is asked for.`,
      thicker,
      ...airGapMoves(layout),
      ...(held > 0 ? [concession(among([roundDownTo(0.9 * held, 0.001)], reduce("bandwidth")))] : []),
      solved,
    ];
  }
  const { key, value: length } = resonantSize(antenna.element);
  const centred = stepTo(key, length, round((length * best.frequency) / antenna.frequency, 3));
  const others = otherFeeds(antenna);
  return [
    state,
    ...(hasFailed ? ["Its sizing failed: see unsized."] : []),
    ...(cause === "off centre" ? [centred] : []),
    solved,
    ...others.slice(0, 1),
    thicker,
    ...others.slice(1),
    ...airGapMoves(layout),
  ];
}

const TUNE = "patchfab tune adjusts the sizes by full-wave solves.";

/** `source` says which solver the shortfall is from. */
type MatchRemedy = (shortfall: Shortfall, source: string) => Remedy;

function mismatchViolations(subject: Subject, remedyFor: MatchRemedy): Violation[] {
  const { layout, outcome } = subject;
  const { antenna, launches } = layout;
  const best = outcome && bestSolution(subject);
  if (!best) return [];
  const shortfall = shortfallOf(antenna, best.value, predictionIn(outcome)?.antenna?.resonance);
  if (!shortfall) return [];
  const port = worstPort(antenna, best.value);
  return atMost(round(worstMatch(antenna, best.value), 2), matchLimit(antenna), {
    rule: "match",
    cause: "reflection",
    severity: antenna.targets.s11 === undefined ? "warning" : "error",
    unit: "dB",
    at: item(launches, port).port.at,
    subject: `The ${best.source} S${port + 1}${port + 1}, at its worst in the band,`,
    remedy: remedyFor(shortfall, best.source),
  });
}

export const checkMatch: Check = needsElements(
  (subject) =>
    mismatchViolations(subject, (shortfall, source) => [
      ...matchRemedy(subject, shortfall),
      ...(source === "simulated" ? [TUNE] : []),
    ]),
  // A coupon may be meant to reflect.
  (subject) =>
    subject.layout.antenna.targets.s11 === undefined
      ? []
      : mismatchViolations(subject, () => ["A coupon has no size that sets its match."]),
);

/** In dB: what the sizing aims at, and the least cost of a given size that is worth a finding. */
export const SIZING_AIM = -15;
export const NOTABLE_COST = 3;

/** A given size is drawn exactly, so the user is told what the match would be without it. */
export const checkGivenSizes: Check = (subject): Violation[] => {
  const { layout, provenance, outcome } = subject;
  const { antenna } = layout;
  const prediction = predictionIn(outcome);
  if (!provenance || !subject.predict || !prediction?.antenna || allowanceFor(subject).rebuilds === 0) return [];
  const given = elementSizes(antenna).filter((key) => provenance.chosen.includes(key));
  const known = worstMatch(antenna, bestSolution(subject)?.value ?? prediction);
  if (given.length === 0 || known <= SIZING_AIM) return [];

  const settings = given.map((key) => `${key}=auto`);
  const trial = trialsOf(subject)?.rebuilt(settings, true);
  const solved = predictionIn(trial?.outcome);
  if (!trial || !solved) return [];
  const level = worstMatch(antenna, prediction);
  const reachable = worstMatch(antenna, solved);
  if (Math.min(level, known) - reachable < NOTABLE_COST) return [];
  const valuesIn = ({ element }: Antenna): string[] =>
    given.map((key) => JSON.stringify(inSection("element", element.sizes)[key]));
  const pins = valuesIn(antenna).map((value, index) => `${item(given, index)} = ${value}`);
  const isOne = given.length === 1;
  return [
    {
      rule: "given-size",
      severity: "warning",
      board: frontBoardOf(layout).id,
      at: item(layout.elements, 0).centre,
      subject: `The given ${inWords(pins, "and")} ${isOne ? "costs" : "cost"} ${decimal(level - reachable, 1)} dB of match: the predicted S11, at its worst in the band,`,
      measure: {
        value: level,
        limit: reachable,
        unit: "dB",
        limitIs: `solved, ${isOne ? "it is" : "they are"} ${inWords(valuesIn(trial.layout.antenna), "and")}, and S11 is`,
      },
      remedy: [setTo("auto", ...given)],
      isTried: true,
    },
  ];
};
