import { didYouMean } from "../design/nearest.ts";
import { remedyText } from "../design/remedy.ts";
import type { Waiver } from "../design/schema.ts";
import { distance, inMm, nm, point } from "../geometry/point.ts";
import { type Board, type Layout, lineBoardOf } from "../layout/model.ts";
import { groupBy, item, leastBy } from "../lists.ts";
import { decimal, round } from "../numbers.ts";
import { adviserFor } from "./advice.ts";
import { checkGratingLobes, checkRegistration, checkSurfaceWaves, checkTaperPlane } from "./antenna.ts";
import { checkBead, checkBeadMatch, checkTongue } from "./bead.ts";
import { checkAspectRatios, checkInnerClearance, checkViaSpans, checkViaStubs } from "./bonded.ts";
import { RULES } from "./catalogue.ts";
import { checkCavity } from "./cavity.ts";
import { checkConnector, checkLaunchGround, checkLaunchShort } from "./connector.ts";
import { checkEdgeClearance, checkSlivers, checkWidths } from "./copper.ts";
import { type Check, type Finding, type Located, ORIGIN, type Subject, type Violation } from "./finding.ts";
import {
  checkCollisions,
  checkDowels,
  checkFlatness,
  checkScrewHeads,
  checkSeating,
  checkThreads,
  checkWindow,
} from "./fit.ts";
import { checkFrequency } from "./frequency.ts";
import { checkAnnularRings, checkDrills, checkHoleClearance, checkHoleSpacing } from "./holes.ts";
import { checkInterference } from "./interference.ts";
import { checkFeedChoice, checkStaleSizes, checkUnusedKeys } from "./keys.ts";
import { checkDividerArms, checkElementMatch, checkEtchedSizes, checkTipImpedance } from "./limited-sizes.ts";
import { checkTools, checkWalls } from "./machining.ts";
import { checkFinishes, checkMasks } from "./materials.ts";
import { checkModelRanges } from "./models.ts";
import { checkNets } from "./nets.ts";
import { checkLineSpacing, checkPhaseBalance, checkRoom } from "./network.ts";
import { checkOffers } from "./offers.ts";
import { checkBeam, checkEfficiency, checkMatch, checkPredicted } from "./performance.ts";
import { checkFence, checkStitching } from "./pour.ts";
import { checkPresence } from "./presence.ts";
import { checkToleranceShift } from "./tolerance.ts";

const FABRICATION: readonly Check[] = [
  checkWidths,
  checkSlivers,
  checkEdgeClearance,
  checkHoleSpacing,
  checkDrills,
  checkAnnularRings,
  checkHoleClearance,
  checkNets,
];

const CHECKS: readonly Check[] = [
  ...FABRICATION,
  checkPresence,
  checkViaSpans,
  checkAspectRatios,
  checkInnerClearance,
  checkViaStubs,
  checkMatch,
  checkEfficiency,
  checkBeam,
  checkPredicted,
  checkUnusedKeys,
  checkStaleSizes,
  checkFeedChoice,
  checkRoom,
  checkPhaseBalance,
  checkFence,
  checkStitching,
  checkLineSpacing,
  checkRegistration,
  checkGratingLobes,
  checkTaperPlane,
  checkSurfaceWaves,
  checkFrequency,
  checkToleranceShift,
  checkEtchedSizes,
  checkElementMatch,
  checkTipImpedance,
  checkDividerArms,
  checkConnector,
  checkLaunchShort,
  checkLaunchGround,
  checkFinishes,
  checkMasks,
  checkOffers,
  checkModelRanges,
  checkWalls,
  checkTools,
  checkThreads,
  checkSeating,
  checkScrewHeads,
  checkFlatness,
  checkWindow,
  checkBead,
  checkBeadMatch,
  checkTongue,
  checkCavity,
  checkCollisions,
  checkInterference,
  checkDowels,
];

/** Without a prediction, a waiver of these may match nothing and still be needed. */
const PREDICTED_RULES = ["match", "efficiency", "beam"];

const SEVERITIES = ["error", "warning", "note"];
const MAX_PLACES = 500;
/** Violations in one square of this size count as one place. */
const PLACE_SIZE = nm(0.25);

function covers(waiver: Waiver, { rule, board, at }: Located): boolean {
  const near = !waiver.at || distance(at, point(nm(waiver.at[0]), nm(waiver.at[1]))) <= nm(waiver.within ?? 1);
  return waiver.rule === rule && (waiver.board ?? board) === board && near;
}

export function findingOf(
  group: readonly Located[],
  waiver?: Waiver,
  advise = ({ remedy }: Located): string => remedyText(remedy),
): Finding {
  const worst = leastBy(group, ({ measure }) => (measure ? -round(Math.abs(measure.value - measure.limit), 4) : 0));
  const { rule, severity, board, subject, measure } = worst;
  const spots = [
    ...groupBy(group, ({ at }) => `${Math.round(at.x / PLACE_SIZE)} ${Math.round(at.y / PLACE_SIZE)}`).values(),
  ];
  const place = ({ at }: Located): [number, number] => inMm(point(at.x, at.y));
  const figure = (value: number): string =>
    `${decimal(value, measure?.unit === "MHz" ? 0 : measure?.unit.startsWith("dB") ? 1 : 3)}${measure?.unit === "°" || !measure?.unit ? "" : " "}${measure?.unit}`;
  const statement = measure
    ? `${subject} is ${figure(measure.value)}; ${measure.limitIs} ${figure(measure.limit)}`
    : subject;
  return {
    rule,
    severity: waiver ? "note" : severity,
    message: `${statement}. ${waiver ? `This ${severity} is waived: ${waiver.reason}` : advise(worst)}`,
    board,
    at: place(worst),
    measured: measure ? round(measure.value, 4) : null,
    limit: measure ? round(measure.limit, 4) : null,
    count: spots.length,
    places: spots.slice(0, MAX_PLACES).map((spot) => place(item(spot, 0))),
    ...(waiver && { waived: waiver.reason }),
  };
}

function staleWaiver(waiver: Waiver): Violation {
  const known = Object.hasOwn(RULES, waiver.rule);
  return {
    rule: "stale-waiver",
    severity: "warning",
    board: waiver.board,
    at: waiver.at && point(nm(waiver.at[0]), nm(waiver.at[1])),
    subject: `The waiver of ${waiver.rule} ("${waiver.reason}") matches no finding`,
    remedy: [
      known ? "Remove it, or move its place." : `There is no such rule${didYouMean(waiver.rule, Object.keys(RULES))}`,
    ],
  };
}

/** `whole` is the antenna that the subject is, or is a part of. */
function findingsOn(subject: Subject, checks: readonly Check[], whole: Subject): Finding[] {
  const { waive } = subject.layout.design;
  const located = (found: Violation): Located => ({
    ...found,
    at: found.at ?? ORIGIN,
    board: found.board ?? lineBoardOf(whole.layout).id,
  });
  const finders = new Map(checks.flatMap((check) => check(subject).map((found) => [located(found), check] as const)));
  const violations = [...finders.keys()];
  const advise = adviserFor(whole);
  const stale = waive
    .filter(({ rule }) => subject.outcome !== undefined || !PREDICTED_RULES.includes(rule))
    .filter((waiver) => !violations.some((violation) => covers(waiver, violation)))
    .map(staleWaiver)
    .map(located);
  const waiverOf = (violation: Located): number => waive.findIndex((waiver) => covers(waiver, violation));
  const groups = groupBy([...violations, ...stale], (violation) =>
    [violation.rule, violation.severity, violation.board, violation.subject, waiverOf(violation)].join("\n"),
  );
  const findings = [...groups.values()].map((group) =>
    findingOf(group, waive[waiverOf(item(group, 0))], (worst) => advise(worst, finders.get(worst))),
  );
  return findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

/** Runs every rule. Errors come first. */
export function checkSubject(subject: Subject): Finding[] {
  return findingsOn(subject, CHECKS, subject);
}

/** The fabrication rules on a panel of variants of `layout`, whose waivers hold wherever they have no place. */
export function checkPanel(layout: Layout, panel: Board): Finding[] {
  const design = { ...layout.design, waive: layout.design.waive.filter(({ at }) => !at) };
  const panelled = { ...layout, design, launches: [], boards: [panel] };
  const subject = { layout: panelled, artwork: [panel], fixture: undefined };
  return findingsOn(subject, FABRICATION, { ...subject, layout }).filter(({ rule }) => rule !== "stale-waiver");
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === "error");
}
