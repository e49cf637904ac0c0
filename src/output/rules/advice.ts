// Advice is tried before it is given: each option is applied, and the rule that raised the finding is run again.

import { inWords, leastBy } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { round } from "../../base/numbers.ts";
import { asSentence, clauseOf, type Move, movesOf, remedyText } from "../../schema/remedy.ts";
import { type Check, causeOf, figureText, type Subject, type Violation } from "./finding.ts";
import { applicable, type Option, waysOf } from "./options.ts";
import { type Allowance, allowanceFor, type RemedyTrials, type Settings, trialsOf } from "./trials.ts";

export interface Advice {
  readonly text: string;
  /** The alternatives that the text offers. */
  readonly settings: readonly Settings[];
}

/** How a violation was found, and how a design is judged as a whole. */
export interface Inquiry {
  readonly violation: Violation;
  readonly check: Check;
  /** Whether the check read a solver's figures. */
  readonly isSolved: boolean;
  /** The findings that stand in the way of an order, each as its severity and rule. */
  readonly obstaclesOf: (subject: Subject) => ReadonlySet<string>;
}

/** How far a design breaks one rule for one cause. */
interface Breach {
  readonly worst?: Violation;
  readonly excess: number;
  readonly places: number;
}

const CURED: Breach = { excess: 0, places: 0 };

/** An option that was seen to ease the finding. */
interface TriedOption {
  readonly option: Option;
  readonly left: Breach;
  /** The obstacles that it adds. */
  readonly raises: readonly string[];
}

/** An option must take this share off the excess. Less is not worth a user's time. */
const LEAST_EASING = 0.15;
/** A solved trial takes seconds, so the first that clears a finding ends the search. Others go on to this many. */
const MOST_OFFERED = 2;

function excessOf({ measure }: Violation): number {
  return measure ? round(Math.abs(measure.value - measure.limit), 4) : 0;
}

function breachIn(subject: Subject, { violation, check }: Inquiry): Breach {
  const same = check(subject).filter((found) => found.severity !== "note" && causeOf(found) === causeOf(violation));
  if (same.length === 0) return CURED;
  const worst = leastBy(same, (found) => -excessOf(found));
  return { worst, excess: excessOf(worst), places: same.length };
}

function isEased(before: Breach, after: Breach): boolean {
  if (after.places === 0) return true;
  if (after.worst?.severity !== before.worst?.severity) return after.worst?.severity === "warning";
  return before.excess > 0 ? after.excess <= (1 - LEAST_EASING) * before.excess : after.places < before.places;
}

/** Undefined for an option that does not ease the finding, or that the allowance does not reach. */
type Attempt = (option: Option) => TriedOption | undefined;

/** Undefined where no quick drawing shows the violation. */
function screening(trials: RemedyTrials, inquiry: Inquiry, allowance: Allowance): Attempt | undefined {
  if (inquiry.isSolved || allowance.redraws < 2) return undefined;
  for (const withPour of [false, true]) {
    const base = trials.redrawn([], withPour);
    const before = base && breachIn(base, inquiry);
    if (!before?.worst) continue;
    return (option) => {
      const trial = allowance.redraws-- > 0 ? trials.redrawn(option.settings, withPour) : undefined;
      const left = trial && breachIn(trial, inquiry);
      return left && isEased(before, left) ? { option, left, raises: [] } : undefined;
    };
  }
  return undefined;
}

function confirming(base: Subject, trials: RemedyTrials, inquiry: Inquiry, allowance: Allowance): Attempt {
  const before = breachIn(base, inquiry);
  return (option) => {
    if (allowance.rebuilds <= 0) return undefined;
    const trial = trials.rebuilt(option.settings, inquiry.isSolved);
    if (!trial) return undefined;
    allowance.rebuilds--;
    const left = breachIn(trial, inquiry);
    // A design that the solver cannot take has no findings on its performance, and is no better for that.
    if (!isEased(before, left) || (trial.outcome && "obstacle" in trial.outcome)) return undefined;
    const standing = inquiry.obstaclesOf(base);
    return { option, left, raises: [...inquiry.obstaclesOf(trial)].filter((obstacle) => !standing.has(obstacle)) };
  };
}

function isCure({ left, raises }: TriedOption): boolean {
  return left.places === 0 && raises.length === 0;
}

/** Cures first; then what raises nothing new, and leaves least. */
function ranked(tried: readonly TriedOption[]): TriedOption[] {
  return tried.toSorted(
    (a, b) => a.raises.length - b.raises.length || a.left.excess - b.left.excess || a.left.places - b.left.places,
  );
}

/** Each way is followed until it cures the finding. A solved one is given up when it stops helping. */
function search(ways: readonly (readonly Option[])[], attempt: Attempt, isSolved: boolean): TriedOption[] {
  const best: TriedOption[] = [];
  for (const options of ways) {
    const eased: TriedOption[] = [];
    for (const option of options) {
      const tried = attempt(option);
      if (tried) eased.push(tried);
      if (tried ? isCure(tried) : isSolved && eased.length > 0) break;
    }
    best.push(...ranked(eased).slice(0, 1));
    if (best.filter(isCure).length >= (isSolved ? 1 : MOST_OFFERED)) break;
  }
  return ranked(best);
}

/** The cures; or else what eases most. A cure by a concession comes after what would improve the antenna. */
function offered(tried: readonly TriedOption[]): TriedOption[][] {
  const bestOf = (group: readonly TriedOption[]): TriedOption[] =>
    group.some(isCure) ? group.filter(isCure) : group.slice(0, 1);
  const improvements = bestOf(tried.filter(({ option }) => !option.move.isConcession));
  const concessions = improvements.some(isCure) ? [] : bestOf(tried.filter(({ option }) => option.move.isConcession));
  return [improvements, concessions].filter((group) => group.length > 0);
}

function afterEffects({ measure }: Violation, { left: { worst }, raises }: TriedOption): string[] {
  const after = worst?.measure;
  const against = after && after.limit !== measure?.limit ? `, against ${figureText(after.limit, after.unit)}` : "";
  const eases = after ? `That gives ${figureText(after.value, after.unit)}${against}.` : "That mends part of it.";
  return [...(worst ? [eases] : []), ...(raises.length > 0 ? [`It raises the ${inWords(raises, "and")}.`] : [])];
}

/** Each group of alternatives makes one sentence. */
function triedAdvice(violation: Violation, groups: readonly (readonly TriedOption[])[]): Advice {
  const sentences = groups.flatMap((group, index) => [
    asSentence(`${index > 0 ? "or " : ""}${group.map(({ option }) => option.clause).join(", or ")}`),
    ...group.flatMap((tried) => afterEffects(violation, tried)),
    ...new Set(group.flatMap(({ option }) => option.move.rider ?? [])),
  ]);
  return {
    text: remedyText(violation.remedy, sentences, true),
    settings: groups.flat().map(({ option }) => option.settings),
  };
}

function noAdvice({ remedy }: Violation, ...why: string[]): Advice {
  return { text: remedyText(remedy, why, false), settings: [] };
}

/** Where nothing could be tried, the keys are named as no more than suspects. */
export function untriedAdvice(violation: Violation, moves: readonly Move[] = movesOf(violation.remedy)): Advice {
  const clauses = moves.filter(({ keys }) => keys.length > 0).map(clauseOf);
  if (clauses.length === 0) return noAdvice(violation);
  return { text: remedyText(violation.remedy, [`Not tried: ${clauses.join(", or ")}.`], true), settings: [] };
}

const NOTHING_HELPS = "No change of a key that was tried eases this.";

// A trial has no full-wave result, and perhaps no prediction, so it is set beside the design without them.
const asPredicted = oncePer((subject: Subject): Subject => ({ ...subject, result: undefined, predict: undefined }));
const asDrawn = oncePer((subject: Subject): Subject => ({ ...asPredicted(subject), outcome: undefined }));

function solvedAdvice(subject: Subject, trials: RemedyTrials, inquiry: Inquiry, ways: readonly Option[][]): Advice {
  const { violation } = inquiry;
  const base = asPredicted(subject);
  const allowance = allowanceFor(subject);
  if (!breachIn(base, inquiry).worst)
    return noAdvice(violation, "The prediction does not show this, so no remedy could be tried.");
  if (allowance.rebuilds === 0 || !subject.predict)
    return noAdvice(violation, "No remedy was tried, since each would take a long solve.");
  const tried = offered(search(ways, confirming(base, trials, inquiry, allowance), true));
  return tried.length > 0 ? triedAdvice(violation, tried) : noAdvice(violation, NOTHING_HELPS);
}

/** Undefined if the design is too large for any trial. */
function drawnOptions(
  subject: Subject,
  trials: RemedyTrials,
  inquiry: Inquiry,
  ways: readonly Option[][],
): TriedOption[] | undefined {
  const allowance = allowanceFor(subject);
  const screen = screening(trials, inquiry, allowance);
  if (allowance.rebuilds === 0) return screen && search(ways, screen, false);
  const base = asDrawn(subject);
  const confirm = confirming(base, trials, inquiry, allowance);
  if (!screen) return search(ways, confirm, false);
  // What cures the quick drawing is confirmed at once. What only eases it must wait, in case a cure comes.
  const easing: TriedOption[] = [];
  const curing: Attempt = (option) => {
    const screened = screen(option);
    if (screened && isCure(screened)) return confirm(option);
    if (screened) easing.push(screened);
    return undefined;
  };
  const confirmed = search(ways, curing, false);
  if (confirmed.some(({ raises }) => raises.length === 0)) return confirmed;
  for (const { option } of ranked(easing)) {
    const tried = confirm(option);
    if (tried) return ranked([...confirmed, tried]);
  }
  return confirmed;
}

export function adviceOn(subject: Subject, inquiry: Inquiry): Advice {
  const { violation } = inquiry;
  // A note asks for no change.
  if (violation.severity === "note") return noAdvice(violation);
  const moves = movesOf(violation.remedy)
    .map((move) => applicable(subject, move))
    .filter(({ keys }) => keys.length > 0);
  const trials = trialsOf(subject);
  if (!trials) return untriedAdvice(violation, moves);
  const ways = moves.flatMap((move) => waysOf(subject, move, violation)).filter((options) => options.length > 0);
  if (ways.length === 0) return noAdvice(violation, "No key of this design eases this.");
  if (violation.isTried)
    return triedAdvice(violation, [ways.flat().map((option) => ({ option, left: CURED, raises: [] }))]);
  if (inquiry.isSolved) return solvedAdvice(subject, trials, inquiry, ways);
  const tried = drawnOptions(subject, trials, inquiry, ways);
  if (!tried) return untriedAdvice(violation, moves);
  return tried.length > 0 ? triedAdvice(violation, offered(tried)) : noAdvice(violation, NOTHING_HELPS);
}
