import type { Design } from "../design/schema.ts";
import { InputError } from "../errors.ts";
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
} from "../geometry/point.ts";
import type { Region } from "../geometry/region.ts";
import { EdgeIndex, SpatialIndex } from "../geometry/spatial-index.ts";
import { item, range, sum } from "../lists.ts";
import { cornerPosts, type Polyline, pointAt, stationsOf } from "./fence.ts";
import { fromPort } from "./parts.ts";
import type { PourSite } from "./pour.ts";

const MAX_VIAS = 200_000;

/** Vias placed so far, in a hash grid, since a packed index cannot grow. */
class Placed {
  readonly all: Point[] = [];
  private readonly cells = new Map<number, Point[]>();
  private readonly cell: number;

  constructor(largestSpacing: number) {
    this.cell = largestSpacing;
  }

  private key({ x, y }: Point, dx = 0, dy = 0): number {
    return (Math.floor(x / this.cell) + dx) * 1e6 + Math.floor(y / this.cell) + dy;
  }

  crowds(at: Point, spacing: number): boolean {
    for (let near = 0; near < 9; near++) {
      const cell = this.cells.get(this.key(at, (near % 3) - 1, Math.floor(near / 3) - 1));
      if (cell?.some((via) => distance(via, at) < spacing - 3)) return true;
    }
    return false;
  }

  add(at: Point): void {
    this.all.push(at);
    this.cells.set(this.key(at), [...(this.cells.get(this.key(at)) ?? []), at]);
  }
}

function grid(box: Bounds, origin: Point, pitch: number): Point[] {
  const steps = (low: number, high: number, from: number): number[] => {
    const first = Math.ceil((low - from) / pitch);
    return range(Math.floor((high - from) / pitch) - first + 1).map((index) => from + (first + index) * pitch);
  };
  const xs = steps(box.left, box.right, origin.x);
  return steps(box.bottom, box.top, origin.y).flatMap((y) => xs.map((x) => point(x, y)));
}

/** Stations between two posts: exactly at the pitch, centred unless one post is the fence's end at the launcher. */
function fill(low: number, high: number, pitch: number, spacing: number, anchor?: "low" | "high"): number[] {
  if (anchor)
    return range(Math.floor((high - low - spacing) / pitch)).map((step) =>
      anchor === "low" ? low + (step + 1) * pitch : high - (step + 1) * pitch,
    );
  const count = Math.floor((high - low - 2 * spacing) / pitch) + 1;
  return range(count).map((step) => (low + high) / 2 + (step - (count - 1) / 2) * pitch);
}

/** A fence along the lines, a dense field at the launcher, and stitches over the rest of `room`. */
export function placeVias(design: Design, site: PourSite, room: Region, fence: readonly Polyline[]): Point[] {
  const { ground, rules } = design;
  const [pitch, stitch, pad] = [nm(ground.via_pitch), nm(ground.stitch_pitch), nm(ground.via_pad)];
  const extent = boundsOf(room.flat());
  if (room.length === 0) return [];
  if (((extent.right - extent.left) * (extent.top - extent.bottom)) / stitch ** 2 > MAX_VIAS) {
    throw new InputError({ key: "ground.stitch_pitch", message: `needs more than ${MAX_VIAS} vias; increase it` });
  }
  if (sum(fence.map((line) => item(stationsOf(line), -1))) / pitch > MAX_VIAS) {
    throw new InputError({ key: "ground.via_pitch", message: `needs more than ${MAX_VIAS} vias; increase it` });
  }
  // Corners may close up to the fab's limit. A pitch below that limit is drawn as given, for the rules to judge.
  const allowed = nm(Math.max(rules.min_via_pitch, ground.via_diameter + rules.min_hole_spacing));
  const spacing = Math.min(pitch, allowed);
  const placed = new Placed(Math.max(pitch, stitch));
  const obstacles = new SpatialIndex(site.obstacles, ({ centre, diameter }) => around(centre, diameter));

  const offer = (at: Point, clear: number): boolean => {
    const box = around(at, pad);
    const blocked = obstacles.search(box).some(({ centre, diameter }) => distance(centre, at) < (diameter + pad) / 2);

    if (blocked || placed.crowds(at, clear)) return false;
    placed.add(at);
    return true;
  };

  // Taking candidates in an order that mirroring does not change keeps symmetric fences symmetric.
  const { at: input } = site.feed.input;
  const symmetric = (a: Point, b: Point): number =>
    Math.abs(b.y) - Math.abs(a.y) || Math.abs(a.x - input.x) - Math.abs(b.x - input.x);
  const launches = site.launches.map(({ port, contact }) => ({
    port,
    zone: port.heading.x === 0 ? grown(contact, 0, pitch) : grown(contact, pitch, 0),
  }));
  const lines = fence.map((line) => ({ line, stations: stationsOf(line), taken: [] as number[] }));
  const posts = lines.flatMap((run) =>
    cornerPosts(run.line, run.stations, spacing).map((post) => ({
      ...post,
      run,
      at: pointAt(run.line, run.stations, post.station),
    })),
  );
  posts.sort((a, b) => Math.round(10 * b.turn) - Math.round(10 * a.turn) || symmetric(a.at, b.at));
  for (const { run, station, at } of posts) if (offer(at, spacing)) run.taken.push(station);

  const rails = lines.flatMap(({ line, stations, taken }) => {
    const total = item(stations, -1);
    const stops = [...new Set([0, ...taken, total])].sort((a, b) => a - b);
    const atLauncher = (station: number): boolean =>
      (station === 0 || station === total) &&
      launches.some(({ zone }) => within(pointAt(line, stations, station), zone));
    return stops.slice(1).flatMap((high, index) => {
      const low = item(stops, index);
      const anchor = atLauncher(low) ? "low" : atLauncher(high) ? "high" : undefined;
      return fill(low, high, pitch, spacing, anchor).map((station) => pointAt(line, stations, station));
    });
  });
  for (const at of rails.sort(symmetric)) offer(at, spacing);

  const inside = new EdgeIndex(room);
  const scatter = (candidates: Point[], clear: number): void => {
    for (const at of candidates.sort(symmetric)) if (inside.contains(at)) offer(at, clear);
  };
  for (const { port, zone } of launches) {
    // The field is in step with the fence's first via, in the port's own frame.
    const local = (at: Point): Point => ({
      x: -cross(port.heading, between(port.at, at)),
      y: dot(port.heading, between(port.at, at)),
    });
    const [rail] = placed.all
      .filter((at) => within(at, zone))
      .map(local)
      .filter(({ x }) => x > 0)
      .sort((a, b) => a.y - b.y || a.x - b.x);
    const right = rail ? grid({ ...boundsOf(corners(zone).map(local)), left: rail.x }, rail, pitch) : [];
    scatter(
      [-1, 1].flatMap((side) => right.map(({ x, y }) => fromPort(port, y, side * x))),
      spacing,
    );
  }
  scatter(grid(grown(extent, -1), point(input.x, 0), stitch), Math.min(stitch, allowed));
  return placed.all.sort((a, b) => a.y - b.y || a.x - b.x);
}
