import { InputError } from "../../base/errors.ts";
import {
  around,
  type Bounds,
  between,
  boundsOf,
  corners,
  cross,
  distance,
  dot,
  grown,
  nm,
  type Point,
  point,
  within,
} from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { EdgeIndex, SpatialIndex } from "../../base/geometry/spatial-index.ts";
import type { Nm } from "../../base/lengths.ts";
import { item, range, sum } from "../../base/lists.ts";
import { fromPort } from "../parts/part.ts";
import type { Antenna } from "./antenna.ts";
import { cornerPosts, type Polyline, pointAt, stationsOf } from "./fence.ts";
import type { Launch } from "./plan.ts";

const MAX_VIAS = 200_000;

export interface ViaSite {
  /** Where a via's centre may be. */
  readonly room: Region;
  readonly fence: readonly Polyline[];
  /** Holes, and screw heads, that pads keep out of. */
  readonly obstacles: readonly Circle[];
  readonly launches: readonly Launch[];
  /** The x about which the feed is symmetric, as far as it is. */
  readonly axis: Nm;
}

/** Vias placed so far, in a hash grid, since a packed index cannot grow. */
class ViaField {
  readonly all: Point[] = [];
  private readonly cells = new Map<number, Point[]>();
  private readonly obstacles: SpatialIndex<Circle>;
  private readonly cell: Nm;
  private readonly pad: Nm;
  private readonly axis: Nm;

  constructor({ obstacles, axis }: ViaSite, pad: Nm, largestSpacing: Nm) {
    this.obstacles = new SpatialIndex(obstacles, ({ centre, diameter }) => around(centre, diameter));
    this.cell = largestSpacing;
    this.pad = pad;
    this.axis = axis;
  }

  private key({ x, y }: Point, dx = 0, dy = 0): number {
    return (Math.floor(x / this.cell) + dx) * 1e6 + Math.floor(y / this.cell) + dy;
  }

  private isCrowded(at: Point, spacing: Nm): boolean {
    for (let near = 0; near < 9; near++) {
      const cell = this.cells.get(this.key(at, (near % 3) - 1, Math.floor(near / 3) - 1));
      if (cell?.some((via) => distance(via, at) < spacing - 3)) return true;
    }
    return false;
  }

  /** Taking places in an order that mirroring does not change keeps symmetric fences symmetric. */
  readonly symmetricOrder = (a: Point, b: Point): number =>
    Math.abs(b.y) - Math.abs(a.y) || Math.abs(a.x - this.axis) - Math.abs(b.x - this.axis);

  /** Adds a via, unless it would meet an obstacle or come within `spacing` of another. */
  offer(at: Point, spacing: Nm): boolean {
    const isBlocked = this.obstacles
      .search(around(at, this.pad))
      .some(({ centre, diameter }) => distance(centre, at) < (diameter + this.pad) / 2);
    if (isBlocked || this.isCrowded(at, spacing)) return false;
    this.all.push(at);
    this.cells.set(this.key(at), [...(this.cells.get(this.key(at)) ?? []), at]);
    return true;
  }

  offerAll(places: readonly Point[], spacing: Nm): void {
    for (const at of places.toSorted(this.symmetricOrder)) this.offer(at, spacing);
  }
}

/** The fence's pitch, and how close its vias may come at a corner. */
interface FenceSpacing {
  readonly pitch: Nm;
  readonly closest: Nm;
}

function gridPoints(box: Bounds, origin: Point, pitch: Nm): Point[] {
  const steps = (low: Nm, high: Nm, from: Nm): Nm[] => {
    const first = Math.ceil((low - from) / pitch);
    return range(Math.floor((high - from) / pitch) - first + 1).map((index) => from + (first + index) * pitch);
  };
  const xs = steps(box.left, box.right, origin.x);
  return steps(box.bottom, box.top, origin.y).flatMap((y) => xs.map((x) => point(x, y)));
}

/** Stations between two posts: exactly at the pitch, centred unless one post is the fence's end at the launcher. */
function stationsBetween(low: Nm, high: Nm, { pitch, closest }: FenceSpacing, anchor?: "low" | "high"): Nm[] {
  if (anchor)
    return range(Math.floor((high - low - closest) / pitch)).map((step) =>
      anchor === "low" ? low + (step + 1) * pitch : high - (step + 1) * pitch,
    );
  const count = Math.floor((high - low - 2 * closest) / pitch) + 1;
  return range(count).map((step) => (low + high) / 2 + (step - (count - 1) / 2) * pitch);
}

/** Where vias stand dense: the contact, and one pitch beyond it. */
function launchZone({ port, contact }: Launch, pitch: Nm): Bounds {
  return port.heading.x === 0 ? grown(contact, 0, pitch) : grown(contact, pitch, 0);
}

/** A post at each corner, the sharpest first, and then rows between the posts. */
function placeFence(field: ViaField, { fence, launches }: ViaSite, spacing: FenceSpacing): void {
  const runs = fence.map((line) => ({ line, stations: stationsOf(line), taken: [] as Nm[] }));
  const posts = runs.flatMap((run) =>
    cornerPosts(run.line, run.stations, spacing.closest).map((post) => ({
      ...post,
      run,
      at: pointAt(run.line, run.stations, post.station),
    })),
  );
  posts.sort((a, b) => Math.round(10 * b.turn) - Math.round(10 * a.turn) || field.symmetricOrder(a.at, b.at));
  for (const { run, station, at } of posts) if (field.offer(at, spacing.closest)) run.taken.push(station);

  const rows = runs.flatMap(({ line, stations, taken }) => {
    const total = item(stations, -1);
    const stops = [...new Set([0, ...taken, total])].sort((a, b) => a - b);
    const isAtLaunch = (station: Nm): boolean =>
      (station === 0 || station === total) &&
      launches.some((launch) => within(pointAt(line, stations, station), launchZone(launch, spacing.pitch)));
    return stops.slice(1).flatMap((high, index) => {
      const low = item(stops, index);
      const anchor = isAtLaunch(low) ? "low" : isAtLaunch(high) ? "high" : undefined;
      return stationsBetween(low, high, spacing, anchor).map((station) => pointAt(line, stations, station));
    });
  });
  field.offerAll(rows, spacing.closest);
}

/** A grid on both sides of the line, in step with the fence's first via. */
function launchGrid(placed: readonly Point[], launch: Launch, pitch: Nm): Point[] {
  const { port } = launch;
  const zone = launchZone(launch, pitch);
  const local = (at: Point): Point => ({
    x: -cross(port.heading, between(port.at, at)),
    y: dot(port.heading, between(port.at, at)),
  });
  const [first] = placed
    .filter((at) => within(at, zone))
    .map(local)
    .filter(({ x }) => x > 0)
    .sort((a, b) => a.y - b.y || a.x - b.x);
  const right = first ? gridPoints({ ...boundsOf(corners(zone).map(local)), left: first.x }, first, pitch) : [];
  return [-1, 1].flatMap((side) => right.map(({ x, y }) => fromPort(port, y, side * x)));
}

function refuseTooManyVias(key: string, count: number): void {
  if (count > MAX_VIAS) throw new InputError({ key, message: `needs more than ${MAX_VIAS} vias; increase it` });
}

/** A fence along the lines, a dense field at each launch, and stitches over the rest of the room. */
export function placeVias({ ground, rules }: Antenna, site: ViaSite): Point[] {
  if (site.room.length === 0) return [];
  const pitch = nm(ground.via_pitch);
  const stitch = nm(ground.stitch_pitch);
  const extent = boundsOf(site.room.flat());
  refuseTooManyVias("ground.stitch_pitch", ((extent.right - extent.left) * (extent.top - extent.bottom)) / stitch ** 2);
  refuseTooManyVias("ground.via_pitch", sum(site.fence.map((line) => item(stationsOf(line), -1))) / pitch);
  // Corners may close up to the fab's limit. A pitch below that limit is drawn as given, for the rules to judge.
  const allowed = nm(Math.max(rules.min_via_pitch, ground.via_diameter + rules.min_hole_spacing));
  const closest = Math.min(pitch, allowed);
  const field = new ViaField(site, nm(ground.via_pad), Math.max(pitch, stitch));
  const room = new EdgeIndex(site.room);
  const inRoom = (places: readonly Point[]): Point[] => places.filter((at) => room.contains(at));

  placeFence(field, site, { pitch, closest });
  for (const launch of site.launches) field.offerAll(inRoom(launchGrid(field.all, launch, pitch)), closest);
  field.offerAll(inRoom(gridPoints(grown(extent, -1), point(site.axis, 0), stitch)), Math.min(stitch, allowed));
  return field.all.sort((a, b) => a.y - b.y || a.x - b.x);
}
