import type { Solved } from "../../analysis/predict/evidence.ts";
import type { Outcome } from "../../analysis/predict/prediction.ts";
import { boxOf } from "../../antenna/fixture/box.ts";
import type { BoxAssembly } from "../../antenna/fixture/model.ts";
import { artworkOf } from "../../antenna/layout/etch.ts";
import type { Board, Layout } from "../../antenna/layout/model.ts";
import { mm, type Point, RULE_SLACK } from "../../base/geometry/point.ts";
import { oncePer } from "../../base/memo.ts";
import { decimal } from "../../base/numbers.ts";
import type { Provenance } from "../../resolve/load/load.ts";
import type { Remedy } from "../../schema/remedy.ts";
import type { BoardId } from "../../schema/schema.ts";

export type Severity = "error" | "warning" | "note";

/** One place where a rule is broken. Those with the same rule and subject become one finding. */
export interface Violation {
  readonly rule: string;
  readonly severity: Severity;
  /** Left out, it is the board that carries the lines. */
  readonly board?: BoardId | "fixture";
  /** Left out, it is the origin. */
  readonly at?: Point;
  /** What was measured, or a whole statement when nothing was. */
  readonly subject: string;
  readonly remedy: Remedy;
  /** Set where the check has itself seen the remedy's moves work. */
  readonly isTried?: boolean;
  /** What it is known by when the design is changed. Left out, it is the subject without its numbers. */
  readonly cause?: string;
  /** Set on a warning that does not stand in the way of an order, though others of its rule do. */
  readonly isOnlyToCheck?: boolean;
  readonly measure?: {
    readonly value: number;
    readonly limit: number;
    readonly unit: string;
    /** The words before the limit, such as "it must be at most". */
    readonly limitIs: string;
  };
}

export type Located = Violation & Required<Pick<Violation, "board" | "at">>;

/** As `report.json` holds it; places are in mm. */
export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly board: BoardId | "fixture";
  /** The worst place. */
  readonly at: readonly [number, number];
  readonly measured: number | null;
  readonly limit: number | null;
  readonly count: number;
  readonly places: readonly (readonly [number, number])[];
  /** The reason, when a waiver has made this a note. */
  readonly waived?: string;
  /** Set where it stands in the way of an order, as every error does. */
  readonly blocks_order?: true;
  /** The changes that the message offers, each as the `key=value` settings with which it was tried. */
  readonly advice?: readonly (readonly string[])[];
}

export interface Subject extends Solved {
  /** The boards as the Gerbers show them. */
  readonly artwork: readonly Board[];
  readonly boxed: BoxAssembly | undefined;
  /** Without it, the rules on keys are left out. */
  readonly provenance?: Provenance;
  /** Predicts the design with other values. Without it, no advice on performance is tried. */
  readonly predict?: (layout: Layout) => Outcome;
}

export const artworkFor = oncePer(({ boards, antenna }: Layout) =>
  boards.map((board) => artworkOf(antenna.rules, board)),
);

export function subjectOf(layout: Layout, provenance?: Provenance): Subject {
  return { layout, artwork: artworkFor(layout), boxed: boxOf(layout), provenance };
}

export type Check = (subject: Subject) => Violation[];

export function causeOf({ rule, cause, subject }: Violation): string {
  return cause ?? `${rule} ${subject.replace(/[-+]?\d+(\.\d+)?/g, "")}`;
}

export function figureText(value: number, unit: string, moreDecimals = 0): string {
  const decimals = unit === "MHz" ? 0 : unit.startsWith("dB") || unit === "°" ? 1 : 3;
  return `${decimal(value, decimals + moreDecimals)}${unit === "°" || unit === "" ? "" : " "}${unit}`;
}

export type Claim = Omit<Violation, "measure" | "severity"> & {
  readonly severity?: Severity;
  readonly unit?: string;
  readonly limitIs?: string;
};

export const REPORT_IT = "This is a fault in patchfab, not in the design; please report it with the design file.";

export const ORIGIN: Point = { x: 0, y: 0 };

export const SLACK = mm(RULE_SLACK);

function violation(given: Claim, value: number, limit: number, bound: "least" | "most"): Violation[] {
  const {
    unit = "mm",
    severity = "error",
    limitIs = `it ${severity === "error" ? "must" : "should"} be at ${bound}`,
    ...claim
  } = given;
  return [{ ...claim, severity, measure: { value, limit, unit, limitIs } }];
}

export function atLeast(value: number, limit: number, claim: Claim): Violation[] {
  return value >= limit - SLACK ? [] : violation(claim, value, limit, "least");
}

export function atMost(value: number, limit: number, claim: Claim): Violation[] {
  return value <= limit + SLACK ? [] : violation(claim, value, limit, "most");
}

/** A violation in which nothing is measured. */
export function when(isBroken: boolean, { severity = "error", ...claim }: Omit<Claim, "unit">): Violation[] {
  return isBroken ? [{ ...claim, severity }] : [];
}

/** Of several grades of one rule, the gravest that is broken. */
export function gravest(...grades: Violation[][]): Violation[] {
  return grades.find((grade) => grade.length > 0) ?? [];
}
