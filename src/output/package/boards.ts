import { compile } from "../../antenna/compile/antenna.ts";
import { byOrder } from "../by-order.ts";
import { sheetsPdf } from "../drawing/export.ts";
import { fabDrawing } from "../drawing/fab-drawing.ts";
import { stackDrawing } from "../drawing/stack-drawing.ts";
import { boardStem } from "../formats/board-files.ts";
import { notesText } from "../formats/fab-notes.ts";
import { gerberJob } from "../formats/gerber-job.ts";
import { ipc356 } from "../formats/ipc356.ts";
import { placementCsv } from "../formats/placement.ts";
import { NOT_FOR_MANUFACTURE } from "../formats/stamp.ts";
import type { Content } from "../formats/zip.ts";
import type { Plot, SentPlot } from "./inspect.ts";
import { folderAndZip, type Output } from "./output.ts";

/** Each board's folder, and the same files zipped for the fab. */
export async function boardOutputs({ layout, stamp, images }: Plot): Promise<Output[]> {
  const outputs: Output[] = [];
  for (const board of layout.boards) {
    const stem = boardStem(board, stamp);
    const boardImages = images[board.id] ?? [];
    const files = new Map<string, Content>([
      ...boardImages.map(({ name, text }): [string, Content] => [name, text]),
      [`${stem}.gbrjob`, gerberJob(layout, board, stamp, boardImages)],
      [`${stem}.ipc`, ipc356(layout, board, stamp)],
      [`${stem}-drawing.pdf`, await sheetsPdf([fabDrawing(layout, board, stamp)], `${stamp.name} ${board.id}`)],
      ["fab-notes.txt", notesText(layout, board, stamp, boardImages)],
    ]);
    if (board.placements.length > 0) files.set(`${stem}-placement.csv`, placementCsv(board.placements));
    const stackSheets = byOrder(layout, board, {
      laminate: () => [],
      bonded: ({ name }) => [stackDrawing(layout, board, stamp, name)],
    });
    for (const sheet of stackSheets) files.set(`${stem}-stack.pdf`, await sheetsPdf([sheet], `${stamp.name} stack-up`));
    if (stamp.forced) files.set("NOT-FOR-MANUFACTURE.txt", `${NOT_FOR_MANUFACTURE}.\n`);
    outputs.push(...folderAndZip(board.id, files));
  }
  return outputs;
}

export function sentBoardOutputs({ design, layout, ...plot }: SentPlot): Promise<Output[]> {
  return boardOutputs({ ...plot, layout: { ...layout, antenna: compile(design) } });
}
