// The beam that the drawn network should give, by the array factor. Coupling and mismatch are left out.

import { excitationsOf } from "../../antenna/layout/excitation.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { hasGroups } from "../../antenna/network/lattice.ts";
import { foilOf } from "../../antenna/stack/foils.ts";
import { mm } from "../../base/geometry/point.ts";
import { groupBy, item, sum } from "../../base/lists.ts";
import { radians, round } from "../../base/numbers.ts";
import { arrayDirectivity, rowCut, type Source } from "../../base/rf/array.ts";
import { type Beam, type Cut, measureBeam } from "../../base/rf/beam.ts";
import { polar, total } from "../../base/rf/complex.ts";
import { lineLoss } from "../../base/rf/microstrip.ts";

export interface Estimate {
  readonly xz: Beam;
  readonly yz: Beam;
  /** In dBi. By the array factor it is an upper bound. */
  readonly directivity: number;
  /** In dB. By closed form it is that of smooth copper and laminate, without what bends and dividers radiate. */
  readonly feed_loss: number;
}

/** The array collapsed onto one axis, which is all that the cut in that plane sees. */
function sourcesAlong(layout: Layout, axis: "x" | "y"): Source[] {
  return [
    ...groupBy(
      excitationsOf(hasGroups(layout.antenna.lattice) ? { ...layout, feeds: layout.feeds.slice(0, 1) } : layout),
      ({ centre }) => centre[axis],
    ),
  ].map(([position, members]) => ({
    position: mm(position),
    field: total(members.map(({ amplitude, phase }) => polar(amplitude, radians(phase)))),
  }));
}

export function estimatedCuts(layout: Layout): Record<"xz" | "yz", Cut> {
  const { frequency } = layout.antenna;
  return { xz: rowCut(sourcesAlong(layout, "x"), frequency), yz: rowCut(sourcesAlong(layout, "y"), frequency) };
}

export function estimateOf(layout: Layout): Estimate {
  const { antenna, elements, feeds } = layout;
  const { xz, yz } = estimatedCuts(layout);
  const byWidth = groupBy(
    elements.flatMap(({ runs, power }) => runs.map((run) => ({ ...run, power: power / feeds.length }))),
    ({ width }) => width,
  );
  const losses = [...byWidth.values()].map((runs) => {
    const { conductor, dielectric } = lineLoss(
      mm(item(runs, 0).width),
      antenna.line.medium,
      antenna.line.laminate.loss_tangent,
      foilOf(antenna.stack, antenna.line.layer),
    );
    return (conductor + dielectric) * sum(runs.map(({ length, power }) => mm(length) * power));
  });
  return {
    xz: measureBeam(xz),
    yz: measureBeam(yz),
    directivity: round(arrayDirectivity(sourcesAlong(layout, "x"), sourcesAlong(layout, "y"), antenna.frequency), 2),
    feed_loss: round(sum(losses), 2),
  };
}
