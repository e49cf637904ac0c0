// Keeps a remedy to the keys that change the outcome for this design.

import { type Move, remedyText } from "../design/remedy.ts";
import { unlessRefused } from "../errors.ts";
import { layOut } from "../fixture/mounting.ts";
import { flatten } from "../load/keys.ts";
import type { Provenance } from "../load/load.ts";
import { round } from "../numbers.ts";
import { type Check, type Subject, subjectOf, type Violation } from "./finding.ts";
import { whyUnused } from "./usage.ts";

/** Each is tried in turn: a large step can overshoot, and some sizes move the outcome only in large ones. */
const NUDGES = [1.3, 1.05, 2];
/** The trials of one design, times its elements. It keeps a large array's check from taking many times as long. */
const TRIAL_BUDGET = 640;

type Trial = (values: Record<string, number>, check: Check) => readonly Violation[] | "refused" | "untried";

/** Runs one check on the design with other values. The pour is left out: it takes most of the time. */
function trialsOf({ layout, provenance }: Subject): Trial {
  const known = new Map<string, { subject?: Subject; found: Map<Check, Violation[]> }>();
  let budget = TRIAL_BUDGET;
  return (values, check) => {
    const name = JSON.stringify(values);
    const earlier = known.get(name)?.found.get(check);
    if (earlier) return earlier;
    budget -= Math.max(1, layout.elements.length);
    if (!provenance || budget < 0) return "untried";
    if (!known.has(name)) {
      const design = provenance.withValues({ ...provenance.found, ...values });
      const bare = design && { ...design, ground: { ...design.ground, coplanar: false } };
      known.set(name, { subject: bare && unlessRefused(() => subjectOf(layOut(bare))), found: new Map() });
    }
    const { subject, found } = known.get(name) ?? {};
    if (!subject) return "refused";
    const violations = check(subject);
    found?.set(check, violations);
    return violations;
  };
}

/** How far a design breaks one rule for one cause: at its worst place, and in how many. */
function gravityOf(violations: readonly Violation[], { rule, subject }: Violation): [worst: number, places: number] {
  const same = violations.filter((violation) => violation.rule === rule && violation.subject === subject);
  const excesses = same.map(({ measure }) => (measure ? round(Math.abs(measure.value - measure.limit), 4) : 0));
  return [excesses.reduce((worst, excess) => Math.max(worst, excess), 0), same.length];
}

/** Words the remedy of a violation that `check` found. */
export function adviserFor(subject: Subject): (violation: Violation, check?: Check) => string {
  const { layout, provenance } = subject;
  const [values, trial] = [flatten(layout.design), trialsOf(subject)];

  const applicable = (move: Move): string[] =>
    [...new Set(move.keys)]
      .filter((key) => whyUnused(layout, key) === undefined)
      .filter((key) => !(move.verb === "set" && move.value === "auto" && isLeftOut(provenance, key)));

  /** Undefined when it could not be tried. */
  const eases = (violation: Violation, check: Check, { verb }: Move, key: string): boolean | undefined => {
    if (verb === "set") return true;
    const base = trial({}, check);
    if (typeof base === "string") return undefined;
    const [worst, places] = gravityOf(base, violation);
    if (places === 0) return undefined;
    for (const factor of NUDGES) {
      const tried = trial(
        { [key]: round(Number(values.get(key)) * (verb === "increase" ? factor : 1 / factor), 3) },
        check,
      );
      if (tried === "untried") return undefined;
      const [after, left] = tried === "refused" ? [Infinity, Infinity] : gravityOf(tried, violation);
      if (after < worst || (worst === 0 && left < places)) return true;
    }
    return false;
  };

  return (violation, check) => {
    if (!violation.triesRemedy || !check) return remedyText(violation.remedy, applicable);
    const verdicts = violation.remedy
      .filter((step) => typeof step !== "string")
      .flatMap((move) => applicable(move).map((key) => ({ move, key, helps: eases(violation, check, move, key) })));
    // An untried key is named only when none is known to help.
    const wanted = verdicts.some(({ helps }) => helps) ? true : undefined;
    return remedyText(violation.remedy, (move) =>
      verdicts.filter((verdict) => verdict.move === move && verdict.helps === wanted).map(({ key }) => key),
    );
  };
}

function isLeftOut(provenance: Provenance | undefined, key: string): boolean {
  return ["computed", "data"].includes(provenance?.origins.get(key) ?? "");
}
