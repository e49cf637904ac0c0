// A layout in a few words, for the terminal and the studio.

import type { Layout } from "../../antenna/layout/model.ts";
import { boardSize, lineBoardOf, viasOf } from "../../antenna/layout/model.ts";
import { item } from "../../base/lists.ts";
import { needsElements } from "../needs-elements.ts";

const contents = needsElements(
  ({ layout: { elements } }) => [`${elements.length} patch${elements.length === 1 ? "" : "es"}`],
  () => ["a coupon"],
);

export function layoutSummary(layout: Layout): { contents: string; vias: string; size: string } {
  const board = lineBoardOf(layout);
  const vias = viasOf(board).filter(({ isMounting }) => !isMounting).length;
  return {
    contents: item(contents({ layout }), 0),
    vias: `${vias} via${vias === 1 ? "" : "s"}`,
    size: boardSize(board),
  };
}
