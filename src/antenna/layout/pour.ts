import type { Bounds } from "../../base/geometry/point.ts";
import { between, boundsOf, corners, dot, grown, nm, type Point } from "../../base/geometry/point.ts";
import { intersect, offset, piecesOf, type Region, regionOf, subtract, union } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import type { Nm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { finestFeature, finestGap } from "../../schema/derived.ts";
import { type Feed, partsOf, patchesOf, slotsOf } from "../network/feed.ts";
import { fromPort, stripAhead } from "../parts/part.ts";
import { linesFaceBeam } from "../stack/arrangements.ts";
import type { Antenna } from "./antenna.ts";
import { landOpening } from "./back-ground.ts";
import { fenceLines } from "./fence.ts";
import { connectorLegs, launchOpening, reachesEdge, reflowedPads, strip } from "./launch.ts";
import type { Launch } from "./plan.ts";
import { bluntSlivers, healNecks, openGrazingAntipads } from "./pour-flaws.ts";
import { placeVias } from "./vias.ts";

export interface PourSite {
  /** Where copper may be. */
  readonly area: Region;
  readonly feeds: readonly Feed[];
  /** The signal's copper on the pour's layer. */
  readonly circuit: Region;
  /** Where a via's pad may lie, if the board's edge is not straight all along each launch's side. */
  readonly drillArea?: Region;
  /** Holes, and screw heads, that vias keep out of. */
  readonly obstacles: readonly Circle[];
  /** What will be cleared round the unplated holes. */
  readonly antipads: readonly Circle[];
  readonly launches: readonly Launch[];
}

export interface Pour {
  readonly copper: Region;
  readonly vias: readonly Point[];
  /** Without vias, where the connectors join the pour to the plane. */
  readonly bonds: readonly Point[];
  readonly fence: readonly (readonly Point[])[];
}

const NO_POUR: Pour = { copper: [], vias: [], bonds: [], fence: [] };

/** A pad stays this far inside the pour: one that just touched the edge would leave kinks in it. */
const PAD_MARGIN = nm(0.01);

function keepOut(antenna: Antenna, site: PourSite): Region {
  const { ground, launcher, stack } = antenna;
  const parts = partsOf(site);
  const elements = site.feeds.flatMap((feed) => feed.elements);
  const gap = nm(ground.gap);
  const beyondStubs = parts
    .filter(({ kind }) => kind === "stub")
    .map(({ entry, outline }) => {
      const length = Math.max(...outline.map((corner) => dot(between(entry.at, corner), entry.heading)));
      return stripAhead({ ...entry, at: fromPort(entry, length, 0) }, entry.width + 2 * gap, nm(ground.stub_clearance));
    });
  // The pour passes a divider in straight lines instead of following its steps and notch.
  const dividers = parts.filter(({ kind }) => kind === "divider").map(({ outline }) => corners(boundsOf(outline)));
  // A via under a patch would be a hole in its ground plane, and copper without vias would resonate.
  // Beside a port between the elements, the pad of a via through the whole board would come that near too.
  const beside =
    antenna.portRoom && stack.hasBuriedPlane
      ? Math.max(finestGap(antenna.rules), antenna.element.basis.patchLaminate.thickness / 2)
      : 0;
  const patches = beside > 0 ? offset(patchesOf(elements), nm(beside)) : patchesOf(elements);
  const slots = slotsOf(elements);
  const usual = offset(union(site.circuit, dividers), gap);
  const isOnLand = launcher.upright !== undefined && !linesFaceBeam(stack);
  const atLaunches = site.launches.flatMap((launch) =>
    isOnLand ? landOpening(antenna, launch) : (launchOpening(launcher, launch, ground.gap) ?? []),
  );
  const zones = atLaunches.flatMap(({ zone }) => zone);
  const openings = atLaunches.flatMap(({ opening }) => opening);
  const alongLines = atLaunches.length > 0 ? [...subtract(usual, zones), ...openings] : usual;
  return union(alongLines, beyondStubs, offset(slots, nm(ground.slot_clearance)), patches);
}

/** The pour reaches the connectors' edges, but no drill may come that close to it. */
function drillableIn(room: Region, { launcher, rules }: Antenna, { launches, drillArea }: PourSite, inset: Nm): Region {
  const alongEdge = ({ port }: Launch): Bounds[] =>
    drillArea ? [] : [strip(port, nm(2000), nm(rules.min_copper_to_edge) + inset)];
  const undrilled = launches.flatMap((launch) =>
    reachesEdge(launch) ? alongEdge(launch) : reflowedPads(launcher, launch).map((pad) => grown(pad, inset)),
  );
  const inside = drillArea ? intersect(room, offset(drillArea, -inset)) : room;
  return undrilled.length > 0 ? subtract(inside, undrilled.map(corners)) : inside;
}

/**
 * Pours ground only where a via's pad fits. That leaves no sliver, and no finger of copper
 * too thin to be shorted, which would resonate.
 */
export function pourGround(antenna: Antenna, site: PourSite): Pour {
  if (site.area.length === 0) return NO_POUR;
  const { ground, rules } = antenna;
  const inset = Math.max(nm(ground.via_pad / 2), nm(ground.via_diameter / 2), nm(rules.min_trace)) + PAD_MARGIN;
  const connector = antenna.launcher;
  const forbidden = keepOut(antenna, site);
  const free = subtract(site.area, forbidden);
  const room = offset(free, -inset);
  const drillable = drillableIn(room, antenna, site, inset);
  const fence = ground.vias ? fenceLines(drillable, forbidden, inset) : [];
  const axis = item(site.feeds, 0).input.at.x;
  const vias = ground.vias ? placeVias(antenna, { ...site, room: drillable, fence, axis }) : [];
  const bonds = ground.vias ? [] : site.launches.flatMap((launch) => connectorLegs(connector, launch));

  const finest = nm(finestFeature(rules));
  const pieces = piecesOf(healNecks(intersect(offset(room, inset), free), free, finest)).map(regionOf);
  const owners = new EdgeIndex(...pieces);
  const shorted = new Set([...vias, ...bonds].flatMap((join) => owners.ownerAt(join) ?? []));
  const joined = [...shorted].sort((a, b) => a - b).flatMap((index) => item(pieces, index));
  const copper = openGrazingAntipads(bluntSlivers(joined, free, finest), site.antipads, nm(rules.min_trace));
  return { copper, vias, bonds, fence };
}
