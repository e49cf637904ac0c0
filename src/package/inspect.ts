import { type LoadedDesign, withPlaces } from "../design/load.ts";
import { imageFiles } from "../formats/board-files.ts";
import { type Stamp, stampOf } from "../formats/stamp.ts";
import { layOut } from "../layout/layout.ts";
import { groupBy } from "../lists.ts";
import type { BoardImages } from "../report/pictures.ts";
import { checkSubject, findingOf, hasErrors, subjectOf } from "../rules/check.ts";
import type { Finding, Subject } from "../rules/finding.ts";
import { readBack } from "../rules/read-back.ts";

/** A design that has been laid out, judged, written to Gerbers in memory and read back. */
export interface Inspection extends Subject {
  readonly loaded: LoadedDesign;
  readonly stamp: Stamp;
  readonly images: BoardImages;
  readonly findings: readonly Finding[];
}

export async function inspect(loaded: LoadedDesign): Promise<Inspection> {
  const { design } = loaded;
  const subject = subjectOf(withPlaces(loaded.places, () => layOut(design)));
  const ruled = checkSubject(subject);
  const stamp = stampOf(design, hasErrors(ruled));
  const boards = subject.artwork.map((board) => ({ board, files: imageFiles(design, board, stamp) }));
  const misread = (await Promise.all(boards.map(({ board, files }) => readBack(board, files)))).flat();
  const findings = [
    ...[...groupBy(misread, ({ board, subject }) => board + subject).values()].map((group) => findingOf(group)),
    ...ruled,
  ];
  return {
    ...subject,
    loaded,
    stamp,
    findings,
    images: Object.fromEntries(boards.map(({ board, files }) => [board.id, files])),
  };
}
