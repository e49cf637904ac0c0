// Whether the vias keep the ground beside the lines from carrying a parallel-plate wave.

import {
  circuitOn,
  GROUND_NET,
  type Hole,
  type Layout,
  lineBoardOf,
  lineLayerOf,
  viasOf,
} from "../../antenna/layout/model.ts";
import { along, around, boundsOf, distance, mm, type Nm, nm, type Point, point } from "../../base/geometry/point.ts";
import { EdgeIndex, SpatialIndex } from "../../base/geometry/spatial-index.ts";
import { item, leastBy, linspace, range } from "../../base/lists.ts";
import { bisect } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { latticeCutoff } from "../../base/rf/via-lattice.ts";
import { bandEdges } from "../../schema/derived.ts";
import { reduce, setTo } from "../../schema/remedy.ts";
import { edgeIndexOf } from "./copper.ts";
import { atMost, type Check, gravest } from "./finding.ts";

function groundViasOf(layout: Layout): SpatialIndex<Hole> {
  const vias = viasOf(lineBoardOf(layout)).filter(({ net }) => net === GROUND_NET);
  return new SpatialIndex<Hole>(vias, ({ centre }) => around(centre, 0));
}

/** From a point to the nearest via's centre. The search starts at `reach` and widens. */
function toNearestVia(vias: SpatialIndex<Hole>, at: Point, reach: Nm): Nm {
  const nearest = Math.min(...vias.search(around(at, 2 * reach)).map(({ centre }) => distance(centre, at)));
  return nearest <= reach ? nearest : toNearestVia(vias, at, 2 * reach);
}

export const checkFence: Check = ({ layout }) => {
  const { antenna, fence } = layout;
  const { ground, rules } = antenna;
  const vias = groundViasOf(layout);
  if (vias.members.length === 0) return [];
  const inLaminate = wavelength(antenna.frequency, antenna.line.laminate.permittivity);
  const samples = fence.flatMap((line) =>
    line.slice(1).flatMap((to, index) => {
      const steps = Math.ceil(distance(item(line, index), to) / nm(ground.via_pitch / 6));
      return range(steps).map((step) => along(item(line, index), to, (step + 0.5) / steps));
    }),
  );
  const onPour = edgeIndexOf(lineLayerOf(layout));
  // An opening is as wide as the largest circle, centred on the fence's line, that holds no via.
  const widest = samples
    .map((at) => ({ at, width: 2 * mm(toNearestVia(vias, at, nm(ground.via_pitch))) - ground.via_diameter }))
    .sort((a, b) => b.width - a.width)
    .find(({ at }) => onPour.contains(at));
  if (!widest) return [];
  const { at, width } = widest;
  const allowed = Math.max(rules.min_via_pitch, ground.via_diameter + rules.min_hole_spacing);
  const regular = { rule: "fence-gap", at, subject: "The opening between fence vias, wall to wall," } as const;
  const pitch = [ground.via_pitch > allowed + 0.001 ? reduce("ground.via_pitch") : "The fab drills no closer."];
  // Such a gap lies at a corner, a screw or a neck, where no via fits whatever the pitch.
  const isForced = width > 2 * ground.via_pitch - ground.via_diameter || ground.via_pitch < 1.5 * allowed;
  const remedy = isForced ? ["No further via fits there within the fab's limits."] : pitch;
  const local = { ...regular, subject: "The widest opening in the via fence, wall to wall,", remedy };
  const passes = "a wave passes freely from half a wavelength in the laminate,";
  return gravest(
    atMost(ground.via_pitch - ground.via_diameter, inLaminate / 2, { ...regular, limitIs: passes, remedy: pitch }),
    atMost(width, inLaminate / 2, { ...local, limitIs: passes, severity: "warning" }),
    atMost(ground.via_pitch - ground.via_diameter, inLaminate / 4, {
      ...regular,
      limitIs: "it leaks from a quarter of a wavelength in the laminate,",
      severity: "warning",
      remedy: pitch,
    }),
    atMost(width, antenna.line.guidedWavelength / 20, {
      ...local,
      severity: "note",
      limitIs: "the ideal, which drilled vias seldom reach, is λg/20,",
    }),
  );
};

const SAMPLES_EACH_WAY = 60;

/** A pour whose stitches stand too far apart carries a wave, and resonates. */
export const checkStitching: Check = ({ layout }) => {
  const { antenna } = layout;
  const { ground } = antenna;
  const vias = groundViasOf(layout);
  const margin = (pitch: number): number =>
    latticeCutoff(pitch, ground.via_diameter, antenna.line.laminate.permittivity) - bandEdges(antenna)[1];
  const widest = bisect(margin, ground.via_diameter, 1000) ?? Infinity;
  // Closer stitches leave wide spots only round screws, which short the pour themselves.
  if (!ground.coplanar || vias.members.length === 0 || ground.stitch_pitch <= widest) return [];

  const copper = edgeIndexOf(lineLayerOf(layout));
  const lines = new EdgeIndex(circuitOn(layout, layout.stack.lines.layer));
  const { left, right, bottom, top } = boundsOf(lineBoardOf(layout).copperArea.flat());
  const spots = linspace(left, right, SAMPLES_EACH_WAY)
    .flatMap((x) => linspace(bottom, top, SAMPLES_EACH_WAY).map((y) => point(x, y)))
    .filter((at) => copper.contains(at) && !lines.contains(at))
    .map((at) => ({ at, radius: mm(toNearestVia(vias, at, nm(widest))) }));
  if (spots.length === 0) return [];
  const { at, radius } = leastBy(spots, (spot) => -spot.radius);
  // The middle of a square of vias is its side over √2 from each.
  return atMost(radius, widest * Math.SQRT1_2, {
    rule: "pour-resonance",
    severity: "warning",
    at,
    subject: "The distance from a spot of the pour to the nearest via",
    limitIs: "a wave in the band is shut out only up to",
    remedy: ["A wave fits under the pour there.", setTo("auto", "ground.stitch_pitch")],
  });
};
