import type { Design } from "../design/schema.ts";
import { layOut } from "../fixture/mounting.ts";
import { type ImageFile, imageFiles } from "../formats/board-files.ts";
import { type Stamp, stampOf } from "../formats/stamp.ts";
import type { Board, Layout } from "../layout/model.ts";
import { groupBy } from "../lists.ts";
import { withPlaces } from "../load/evaluate.ts";
import type { LoadedDesign } from "../load/load.ts";
import type { Outcome } from "../predict/prediction.ts";
import type { BoardImages } from "../report/pictures.ts";
import { checkSubject, findingOf, hasErrors } from "../rules/check.ts";
import { type Finding, type Subject, subjectOf } from "../rules/finding.ts";
import { readBack } from "../rules/read-back.ts";

/** A design that has been laid out, judged, written to Gerbers in memory and read back. */
export interface Inspection extends Subject {
  readonly loaded: LoadedDesign;
  readonly stamp: Stamp;
  readonly images: BoardImages;
  readonly findings: readonly Finding[];
}

export async function readBackFindings(
  { rules }: Design,
  boards: readonly { board: Board; files: readonly ImageFile[] }[],
): Promise<Finding[]> {
  const misread = (
    await Promise.all(boards.map(({ board, files }) => readBack(board, files, rules.drill_format)))
  ).flat();
  return [...groupBy(misread, ({ board, subject }) => board + subject).values()].map((group) => findingOf(group));
}

export function layOutLoaded({ design, places }: LoadedDesign): Layout {
  return withPlaces(places, () => layOut(design));
}

/** Without an `outcome` of the built-in solver, the rules on performance are left out. */
export async function inspect(
  loaded: LoadedDesign,
  layout = layOutLoaded(loaded),
  outcome?: Outcome,
): Promise<Inspection> {
  const { design } = loaded;
  const subject = { ...subjectOf(layout, loaded), outcome };
  const ruled = checkSubject(subject);
  const stamp = stampOf(design, hasErrors(ruled));
  const boards = subject.artwork.map((board) => ({ board, files: imageFiles(design, board, stamp) }));
  const findings = [...(await readBackFindings(design, boards)), ...ruled];
  return {
    ...subject,
    loaded,
    stamp,
    findings,
    images: Object.fromEntries(boards.map(({ board, files }) => [board.id, files])),
  };
}

/** `force` overrides the rules, but never the read-back. */
export function mayWrite(findings: readonly Finding[], force: boolean | undefined): boolean {
  return !hasErrors(findings) || (force === true && findings.every(({ rule }) => rule !== "read-back"));
}
