// The sizes of the second group of columns, by the closed forms of the first.

import { topologyOf } from "../../antenna/compile/lattice.ts";
import { asSecondGroup, forSecondGroup, ownValues } from "../../antenna/compile/second-group.ts";
import { couponKindOf, elementKindOf } from "../../antenna/compile/stack.ts";
import { refuseElementMisfit } from "../../antenna/elements/element.ts";
import { InputError } from "../../base/errors.ts";
import type { Design } from "../../schema/schema.ts";
import { commonSchema, withDefaults } from "../../schema/schema.ts";
import { GROUP_ELEMENT_KEYS } from "../../schema/schema-second-group.ts";
import { complete } from "./complete.ts";
import type { Boards, GivenDesign } from "./copper.ts";
import { arrayOf, copperOfOneFeed } from "./copper.ts";

function refuseMisfit(given: GivenDesign): void {
  const { columns = [] } = given.second_group;
  const array = withDefaults("array", given.array);
  const key = "second_group.columns";
  const refuse = (isWrong: boolean, message: string): void => {
    if (isWrong) throw new InputError({ key, message });
  };
  refuse(columns.length === 0, "is missing; list the columns that differ from the first, or remove second_group");
  refuse(
    couponKindOf(given) !== undefined ||
      given.network.ports !== "column" ||
      array.polarization !== "y" ||
      array.rows < 2 ||
      topologyOf(given).joinsAlong !== "line" ||
      !Object.keys(GROUP_ELEMENT_KEYS).every(
        (name) => name in elementKindOf(given).keys || name in commonSchema.shape.element.shape,
      ),
    "needs series columns with a port each; set network.ports to column, array.polarization to y and element.feed to edge or inset, with two rows or more",
  );
  refuse(
    columns.some((column) => column < 2 || column > array.columns),
    `must be from 2 to ${array.columns}, since array and element describe the first column; change the list, or array.columns`,
  );
  refuse(new Set(columns).size < columns.length, "names a column twice; list each once");
  refuse(
    (given.board.feed_edge ?? "bottom") !== "bottom",
    "needs its columns side by side along the feed edge; set board.feed_edge to bottom",
  );
}

export function resolveSecondGroup(given: GivenDesign, boards: Boards): Design["second_group"] {
  const { columns, ...sizes } = given.second_group;
  if (!columns?.length && Object.keys(sizes).length === 0) return {};
  refuseMisfit(given);
  const alone = asSecondGroup(given);
  const copper = forSecondGroup(() => {
    const sized = copperOfOneFeed(alone, boards);
    const { element } = arrayOf(alone, boards, sized);
    refuseElementMisfit(element, element.basis.amplitudes);
    return sized;
  });
  return complete("second_group", { columns, ...ownValues(copper) });
}
