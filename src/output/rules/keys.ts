// Whether what the user gave is heeded, and still holds.

import { frontBoardOf, type Layout, lineBoardOf } from "../../antenna/layout/model.ts";
import { portsAlong } from "../../antenna/network/lattice.ts";
import { AXES } from "../../base/geometry/axis.ts";
import { groupBy, inWords, isSame } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { flatten } from "../../resolve/load/keys.ts";
import type { Provenance } from "../../resolve/load/load.ts";
import { resolveDesign } from "../../resolve/synthesis/resolve.ts";
import { setTo, withRider } from "../../schema/remedy.ts";
import { type Check, type Violation, when } from "./finding.ts";
import { whyUnused } from "./usage.ts";

function warning(
  layout: Layout,
  key: string,
  claim: Pick<Violation, "rule" | "subject" | "remedy" | "cause">,
): Violation {
  const owner = key.startsWith("element.patch")
    ? frontBoardOf(layout)
    : layout.boards.find(({ section }) => key.startsWith(section));
  return { ...claim, severity: "warning", board: owner?.id };
}

/** The typed keys that are not used themselves, and from which nothing that is used was computed. */
function idleKeys(layout: Layout, { typed, brief, withValues }: Provenance): string[] {
  const suspects = typed.filter((key) => whyUnused(layout, key) !== undefined);
  if (suspects.length === 0) return [];
  // No trial is solved, so each is set beside the closed forms' design.
  const values = flatten(resolveDesign(brief));
  const matters = (key: string, other: unknown): boolean => {
    const design = withValues({ [key]: other });
    const changed = [...(design ? flatten(design) : [])].filter(([name, value]) => !isSame(value, values.get(name)));
    // The list of assumed limits only records which were given.
    return changed.some(
      ([name]) =>
        name.includes(".") &&
        !["rules.unconfirmed", "stackup.unconfirmed"].includes(name) &&
        whyUnused(layout, name) === undefined,
    );
  };
  // A number may happen to be the one that is computed, so a different one is tried too.
  const others = (value: unknown): unknown[] => (typeof value === "number" ? ["auto", 1.3 * value] : ["auto"]);
  return suspects.filter((key) => !others(values.get(key)).some((other) => matters(key, other)));
}

export const checkUnusedKeys: Check = ({ layout, provenance }) => {
  if (!provenance) return [];
  const unused = (keys: readonly string[], reason: string, remedy: string): Violation =>
    warning(layout, keys[0] ?? "", {
      rule: "unused-key",
      subject: `${inWords(keys, "and")} ${keys.length > 1 ? "change" : "changes"} nothing, since ${reason}`,
      remedy: [remedy],
    });
  const idle = groupBy(idleKeys(layout, provenance), (key) => whyUnused(layout, key) ?? "");
  const setAside = groupBy(
    provenance.setAside,
    ({ selectorKey, givenFor }) => `${selectorKey} is no longer ${givenFor}`,
  );
  const it = (keys: readonly unknown[]): string => (keys.length > 1 ? "them" : "it");
  return [
    ...[...idle].map(([reason, keys]) => unused(keys, reason, `Remove ${it(keys)}.`)),
    ...[...setAside].map(([reason, values]) => {
      const keys = values.map(({ key }) => key);
      return unused(
        keys,
        reason,
        `Remove ${it(keys)}, or give ${it(keys)} again with --set or in a file that extends this one.`,
      );
    }),
  ];
};

/** The stale sizes that this design draws. */
export function staleKeys(layout: Layout, provenance: Provenance | undefined): string[] {
  return (provenance?.stale ?? []).flatMap(({ keys }) => keys).filter((key) => whyUnused(layout, key) === undefined);
}

export const checkStaleSizes: Check = ({ layout, provenance }) => {
  const drawn = staleKeys(layout, provenance);
  const shown = (value: unknown): string => (typeof value === "number" ? decimal(value, 4) : String(value));
  return (provenance?.stale ?? []).flatMap(({ keys: all, changes }) => {
    const keys = all.filter((key) => drawn.includes(key));
    const moves = changes.map(({ key, was, now }) => `${key} was ${shown(was)} and is ${shown(now)}`);
    return keys.length === 0
      ? []
      : warning(layout, keys[0] ?? "", {
          rule: "stale-tuning",
          subject: `Sizes are pinned that were found for another design${moves.length > 0 ? ": " : ""}${moves.join("; ")}`,
          cause: "stale",
          remedy: [
            "--resize solves them again.",
            withRider(setTo("auto", ...keys), "That does the same for good."),
            `If they are right as they stand, ${moves.length > 0 ? "write the new values into sized_for" : "take them off the list under stale"}.`,
          ],
        });
  });
};

export const checkSizing: Check = ({ layout, provenance }) =>
  (provenance?.stages ?? []).flatMap(({ name, outcome, keys, reason }) =>
    outcome === "failed"
      ? warning(layout, keys[0] ?? "", {
          rule: "unsized",
          cause: `stage ${name}`,
          subject: `The sizing's stage "${name}" failed, since ${reason}`,
          remedy: [`So it left ${inWords(keys, "and")} unsolved.`],
        })
      : [],
  );

/** Up to here a line that touches the patch radiates little, and one thick board serves both. */
const ONE_BOARD_BAND = 12;

export const checkFeedChoice: Check = ({ layout, provenance }) => {
  const { boards, antenna } = layout;
  const isUnnamed = provenance?.origins.get("element.feed") === "computed";
  const isCandidate = boards.length > 1 && antenna.frequency < ONE_BOARD_BAND && isUnnamed;
  return when(isCandidate && provenance?.withValues({ "element.feed": "inset" }) !== undefined, {
    rule: "simpler-antenna",
    severity: "note",
    board: frontBoardOf(layout).id,
    subject: `No feed is named, so this is an aperture-coupled antenna of two boards${antenna.fixture.enabled ? ` with a machined ${antenna.fixture.kind}` : ""}`,
    remedy: ["At this frequency one board often serves: write `element.feed: inset`."],
  });
};

export const checkPortChoice: Check = ({ layout }) => {
  const { lattice, launcher } = layout.antenna;
  return when(!launcher.upright && AXES.every((axis) => portsAlong(lattice[axis]) > 1), {
    rule: "simpler-antenna",
    severity: "note",
    board: lineBoardOf(layout).id,
    subject: "Each element's line runs to the board's edge, and meanders until all are as long",
    remedy: ["A port behind each element needs no such line: write `launcher.connector: pad`, or `sma-smt`."],
  });
};
