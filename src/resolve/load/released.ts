// A resolved design rebuilds the same copper in every later version, whatever keys have been added since.

import { sha256 } from "../../base/hash.ts";
import { BOARD_SECTIONS } from "../../schema/schema.ts";
import type { Entry } from "./entries.ts";
import { FIELDS } from "./keys.ts";
import { writtenFor } from "./library.ts";

/** Only patchfab writes all of these into one file. */
const BOOKKEEPING = ["feed_board.source", "patch_board.source", "launcher.source", "rules.source", "waive", "tuned"];

/** Whether a file is a `design.resolved.yaml`. One whose user has deleted a line or a section still is. */
export function isResolved(entries: readonly Entry[]): boolean {
  return entries.length >= 80 && BOOKKEEPING.filter((key) => writtenFor(entries, key) !== undefined).length >= 3;
}

/** Each key that shapes copper, holes or the box and is younger than version 0.1.0, with the value that draws as before. */
export const LATER_KEYS = [...FIELDS].flatMap(([key, { released }]): [string, unknown][] =>
  released === undefined ? [] : [[key, released]],
);

export function withLaterKeys(entries: readonly Entry[]): Entry[] {
  const place = entries[0]?.file ?? "";
  // A version without `assumed` wrote 0 for a tolerance that was not known.
  const unknown = BOARD_SECTIONS.filter((section) => writtenFor(entries, `${section}.permittivity_tolerance`) === 0);
  const marks = unknown.map((section): [string, unknown] => [`${section}.assumed`, ["permittivity_tolerance"]]);
  const lacking = [...LATER_KEYS, ...marks].filter(([key]) => writtenFor(entries, key) === undefined);
  return [...entries, ...lacking.map(([key, written]) => ({ key, written, place }))];
}

/** The data files whose `source` has been reworded, by the start of the old wording's SHA-256. */
const FORMER_SOURCES: Readonly<Record<string, string>> = {
  bf83413c4cca: "TLY-5",
  "780d4fe9f93c": "aisler",
  "36625afaad23": "eurocircuits",
  "2954726a0c6a": "jlcpcb",
  "03bacb5aaa67": "oshpark",
  "6105665cd2b0": "pcbway",
  f957edd2713f: "generic-1.0mm-bead",
  d70c0e95dc92: "suhner-23-sk-50-0-52",
  "71664cab50e7": "generic-2.4mm-bead",
  c00ae008d2dd: "generic-1.85mm-bead",
};

export function formerOwnerOf(source: string): string | undefined {
  return FORMER_SOURCES[sha256(source).slice(0, 12)];
}
