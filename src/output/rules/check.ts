import { type Board, type Layout, lineBoardOf } from "../../antenna/layout/model.ts";
import { distance, inMm, nm, point } from "../../base/geometry/point.ts";
import { groupBy, item, leastBy } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { round } from "../../base/numbers.ts";
import { stillWorking, whileDoing } from "../../base/progress.ts";
import { didYouMean } from "../../schema/nearest.ts";
import type { Waiver } from "../../schema/schema.ts";
import { type Advice, adviceOn, untriedAdvice } from "./advice.ts";
import { checkGratingLobes, checkRegistration, checkSurfaceWaves, checkTaperPlane } from "./antenna.ts";
import { checkBead, checkBeadMatch, checkTongue } from "./bead.ts";
import { checkAspectRatios, checkInnerClearance, checkViaSpans, checkViaStubs } from "./bonded.ts";
import { BLOCKING, RULES } from "./catalogue.ts";
import { checkCavity } from "./cavity.ts";
import { checkConnector, checkLaunchGround, checkLaunchShort } from "./connector.ts";
import { checkEdgeClearance, checkSlivers, checkWidths } from "./copper.ts";
import { type Check, type Finding, figureText, type Located, ORIGIN, type Subject, type Violation } from "./finding.ts";
import {
  checkCollisions,
  checkDowels,
  checkFlatness,
  checkScrewHeads,
  checkSeating,
  checkThreads,
  checkWindow,
} from "./fit.ts";
import { checkLineSizes, checkResonance } from "./frequency.ts";
import { checkGroundAccess } from "./ground-access.ts";
import { checkAnnularRings, checkDrills, checkHoleClearance, checkHoleSpacing } from "./holes.ts";
import { checkInterference } from "./interference.ts";
import { checkFeedChoice, checkPortChoice, checkSizing, checkStaleSizes, checkUnusedKeys } from "./keys.ts";
import { checkDividerArms, checkElementMatch, checkEtchedSizes, checkTipImpedance } from "./limited-sizes.ts";
import { checkTools, checkWalls } from "./machining.ts";
import { checkGivenSizes, checkMatch } from "./match.ts";
import { checkFinishes, checkMasks } from "./materials.ts";
import { checkModelRanges, checkPredicted, checkProbeModel, checkTuningPads } from "./models.ts";
import { checkNets } from "./nets.ts";
import { checkLineSpacing, checkPhaseBalance, checkRoom } from "./network.ts";
import { checkOffers } from "./offers.ts";
import { checkKeepOuts, checkOutlineSource } from "./own-board.ts";
import { checkPolarization } from "./polarization.ts";
import { checkFence, checkStitching } from "./pour.ts";
import { checkElementCopper, checkPortCopper } from "./presence.ts";
import { checkBeam, checkEfficiency, checkGroundSize } from "./radiation.ts";
import { checkToleranceShift } from "./tolerance.ts";
import { checkTray } from "./tray.ts";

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
  checkKeepOuts,
  checkOutlineSource,
  checkPortCopper,
  checkElementCopper,
  checkGroundAccess,
  checkViaSpans,
  checkAspectRatios,
  checkInnerClearance,
  checkViaStubs,
  checkSizing,
  checkMatch,
  checkGivenSizes,
  checkEfficiency,
  checkBeam,
  checkPolarization,
  checkGroundSize,
  checkPredicted,
  checkProbeModel,
  checkUnusedKeys,
  checkStaleSizes,
  checkFeedChoice,
  checkPortChoice,
  checkRoom,
  checkPhaseBalance,
  checkFence,
  checkStitching,
  checkLineSpacing,
  checkRegistration,
  checkGratingLobes,
  checkTaperPlane,
  checkSurfaceWaves,
  checkResonance,
  checkLineSizes,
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
  checkTuningPads,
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
  checkTray,
  checkInterference,
  checkDowels,
];

/** Without a prediction, a waiver of these may match nothing and still be needed. */
const PREDICTED_RULES = ["match", "given-size", "efficiency", "beam", "axial-ratio"];

/** These read the solvers' figures where there are any, so their remedies are tried with the prediction. */
const SOLVED_CHECKS = [
  checkMatch,
  checkEfficiency,
  checkBeam,
  checkPolarization,
  checkProbeModel,
  checkPhaseBalance,
  checkResonance,
  checkToleranceShift,
];

const SEVERITIES = ["error", "warning", "note"];
const MAX_PLACES = 500;
/** Violations in one square of this size count as one place. */
const PLACE_SIZE = nm(0.25);

function covers(waiver: Waiver, { rule, board, at }: Located): boolean {
  const near = !waiver.at || distance(at, point(nm(waiver.at[0]), nm(waiver.at[1]))) <= nm(waiver.within ?? 1);
  return waiver.rule === rule && (waiver.board ?? board) === board && near;
}

function blocksOrder({ rule, severity, isOnlyToCheck }: Violation): boolean {
  return severity === "error" || (severity === "warning" && Object.hasOwn(BLOCKING, rule) && !isOnlyToCheck);
}

function measureText({ value, limit, unit, limitIs }: NonNullable<Violation["measure"]>): string {
  // A narrow miss must not read as the limit itself.
  const more = figureText(value, unit) === figureText(limit, unit) ? 1 : 0;
  return `${figureText(value, unit, more)}; ${limitIs} ${figureText(limit, unit, more)}`;
}

export function findingOf(
  group: readonly Located[],
  waiver?: Waiver,
  advise: (worst: Located) => Advice = untriedAdvice,
): Finding {
  const worst = leastBy(group, ({ measure }) => (measure ? -round(Math.abs(measure.value - measure.limit), 4) : 0));
  const { rule, severity, board, subject, measure } = worst;
  const spots = [
    ...groupBy(group, ({ at }) => `${Math.round(at.x / PLACE_SIZE)} ${Math.round(at.y / PLACE_SIZE)}`).values(),
  ];
  const place = ({ at }: Located): [number, number] => inMm(point(at.x, at.y));
  const statement = measure ? `${subject} is ${measureText(measure)}` : subject;
  const advice = waiver ? { text: `This ${severity} is waived: ${waiver.reason}`, settings: [] } : advise(worst);
  return {
    rule,
    severity: waiver ? "note" : severity,
    message: `${statement}. ${advice.text}`.trim(),
    board,
    at: place(worst),
    measured: measure ? round(measure.value, 4) : null,
    limit: measure ? round(measure.limit, 4) : null,
    count: spots.length,
    places: spots.slice(0, MAX_PLACES).map((spot) => place(item(spot, 0))),
    ...(waiver && { waived: waiver.reason }),
    ...(!waiver && blocksOrder(worst) && { blocks_order: true as const }),
    ...(advice.settings.length > 0 && { advice: advice.settings }),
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

function locatedIn({ layout }: Subject, found: Violation): Located {
  return { ...found, at: found.at ?? ORIGIN, board: found.board ?? lineBoardOf(layout).id };
}

/** The findings that count and are not waived, each as its severity and rule. No advice is tried. */
export function unwaived(subject: Subject, counts: (found: Violation) => boolean): ReadonlySet<string> {
  const standing = CHECKS.flatMap((check) => check(subject))
    .filter(counts)
    .filter((found) => !subject.layout.antenna.waivers.some((waiver) => covers(waiver, locatedIn(subject, found))));
  return new Set(standing.map(({ severity, rule }) => `${severity} ${rule}`));
}

/** Those that stand in the way of an order. */
export const obstaclesOf = oncePer((subject: Subject) => unwaived(subject, blocksOrder));

/** `whole` is the antenna that the subject is, or is a part of. */
function findingsOn(subject: Subject, checks: readonly Check[], whole: Subject): Finding[] {
  const { waivers } = subject.layout.antenna;
  const located = (found: Violation): Located => locatedIn(whole, found);
  const finders = new Map(
    checks.flatMap((check) => {
      stillWorking();
      return check(subject).map((found) => [located(found), check] as const);
    }),
  );
  const violations = [...finders.keys()];
  const advise = (violation: Located): Advice => {
    const check = finders.get(violation);
    if (!check) return untriedAdvice(violation);
    const isSolved = subject.outcome !== undefined && SOLVED_CHECKS.includes(check);
    return adviceOn(whole, { violation, check, isSolved, obstaclesOf });
  };
  const stale = waivers
    .filter(({ rule }) => subject.outcome !== undefined || !PREDICTED_RULES.includes(rule))
    .filter((waiver) => !violations.some((violation) => covers(waiver, violation)))
    .map(staleWaiver)
    .map(located);
  const waiverOf = (violation: Located): number => waivers.findIndex((waiver) => covers(waiver, violation));
  const groups = groupBy([...violations, ...stale], (violation) =>
    [violation.rule, violation.severity, violation.board, violation.subject, waiverOf(violation)].join("\n"),
  );
  const findings = [...groups.values()].map((group) => findingOf(group, waivers[waiverOf(item(group, 0))], advise));
  return findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

/** Runs every rule. Errors come first. */
export function checkSubject(subject: Subject): Finding[] {
  return whileDoing("checking", () => findingsOn(subject, CHECKS, subject));
}

/** The fabrication rules on a panel of variants of `layout`, whose waivers hold wherever they have no place. */
export function checkPanel(layout: Layout, panel: Board): Finding[] {
  const antenna = { ...layout.antenna, waivers: layout.antenna.waivers.filter(({ at }) => !at) };
  const panelled = { ...layout, antenna, launches: [], boards: [panel] };
  const subject = { layout: panelled, artwork: [panel], boxed: undefined };
  return findingsOn(subject, FABRICATION, { ...subject, layout }).filter(({ rule }) => rule !== "stale-waiver");
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === "error");
}
