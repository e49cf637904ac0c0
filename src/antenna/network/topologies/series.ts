// Each row hangs on one line, whose length between the elements sets their phases. Dividers join the rows.
//
//   ┌──▇▇──▇▇──▇▇
//  ─┤
//   └──▇▇──▇▇──▇▇
import type { Topology } from "../array.ts";
import { westBus } from "../bus.ts";
import { measureElement } from "../extent.ts";
import { rowOnOneLine } from "../grid.ts";

export const series: Topology = {
  name: "series",
  summary: "puts the elements along the polarization on one line",
  chosenBy: { key: "network.topology", values: ["series", "parallel-series"] },
  joinsAlong: "line",
  phaseSpread: 45,
  misfit({ kind, polarization }): string | undefined {
    if (!kind.seriesPitch)
      return `a ${kind.name} feed drives one patch from each line; write corporate, or choose another element.feed`;
    if (polarization.resonantAxes.length > 1)
      return `a line through the patches drives only one of the two modes that ${polarization.name} needs; write corporate`;
    return undefined;
  },
  route: (grid) => ({ branches: grid.across.places.map((_, row) => rowOnOneLine(grid, row)), bus: westBus(grid) }),
  busSide: () => "west",
  cell: { along: 1, across: 2 },
  pitchInPhase: ({ element: { kind, sizes, basis } }) => kind.seriesPitch?.(sizes, basis),
  // The nearest level of dividers stands where the arm would.
  armClearance: (array) => measureElement(array).patch.length / 2,
};
