// Whether the boards heed what the user has placed on them.

import { boardSize, lineBoardOf } from "../../antenna/layout/model.ts";
import { boundsOf, centreOf, RULE_SLACK } from "../../base/geometry/point.ts";
import { intersect, offset, piecesOf, union } from "../../base/geometry/region.ts";
import { NO_SOURCE } from "../../schema/fields.ts";
import { RECTANGLE } from "../../schema/schema-outline.ts";
import type { Check } from "./finding.ts";
import { when } from "./finding.ts";

export const checkKeepOuts: Check = ({ layout: { frame }, artwork }) => {
  if (frame.keepOuts.length === 0) return [];
  const keepOuts = offset(union(frame.keepOuts), -RULE_SLACK);
  return artwork.flatMap((board) =>
    board.layers.flatMap(({ name, copper }) =>
      piecesOf(intersect(copper, keepOuts)).flatMap(({ outer }) =>
        when(true, {
          rule: "keep-out",
          board: board.id,
          at: centreOf(boundsOf(outer)),
          subject: `Copper lies in a keep-out on the ${name} layer`,
          remedy: ["Move the keep-out, or the hole whose pad reaches into it."],
        }),
      ),
    ),
  );
};

export const checkOutlineSource: Check = ({ layout }) => {
  const { source, outline } = layout.antenna.board;
  return when(source !== NO_SOURCE && outline !== RECTANGLE, {
    rule: "imported-outline",
    severity: "note",
    subject: `The outline, ${boardSize(lineBoardOf(layout))}, is from ${source}`,
    remedy: ["Check it in the report's picture."],
  });
};
