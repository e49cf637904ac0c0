// Joins loose lines and arcs, in any order and direction, into the figures that they form.

import type { BulgedVertex } from "../../base/geometry/bulge.ts";
import { contourThrough } from "../../base/geometry/bulge.ts";
import type { Bounds, Point } from "../../base/geometry/point.ts";
import { around, boundsOf, corners, distance, nm } from "../../base/geometry/point.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import { SpatialIndex } from "../../base/geometry/spatial-index.ts";
import type { Nm } from "../../base/lengths.ts";
import { groupBy, item, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";

/** A line or an arc. */
export interface Curve {
  readonly from: BulgedVertex;
  readonly to: Point;
  readonly layer: string;
}

/** Curves that hang together. */
export interface Figure {
  readonly curves: readonly Curve[];
  readonly bounds: Bounds;
}

/** One that encloses something. */
export interface ClosedFigure extends Figure {
  /** Where three or more curves meet. Without any, the curves are one loop in its order. */
  readonly forks: readonly Point[];
  /** The widths of the gaps that were closed. */
  readonly gaps: readonly Nm[];
}

export interface OpenFigure extends Figure {
  readonly ends: readonly Point[];
}

/** Ends that are nearer than this are joined. */
export const WIDEST_GAP = nm(0.05);
/** Ends that are nearer than this differ by rounding alone. */
const ROUNDING = nm(0.001);

/** A curve between two numbered ends. */
interface Link {
  readonly curve: Curve;
  readonly nodes: readonly [number, number];
}

/** The first member of each one's set, after the joins: a union-find forest. */
function setsOf(count: number, joins: Iterable<readonly [number, number]>): number[] {
  const parents = range(count);
  const rootOf = (member: number): number => {
    let root = member;
    while (parents[root] !== root) root = parents[root] = item(parents, item(parents, root));
    return root;
  };
  for (const [first, second] of joins) {
    const roots = [rootOf(first), rootOf(second)];
    parents[Math.max(...roots)] = Math.min(...roots);
  }
  return parents.map((_, member) => rootOf(member));
}

function linksByNode(links: readonly Link[]): Map<number, Link[]> {
  const ends = links.flatMap((link) => link.nodes.map((node) => ({ node, link })));
  return new Map([...groupBy(ends, ({ node }) => node)].map(([node, all]) => [node, all.map(({ link }) => link)]));
}

/** Pairs of nodes within reach, the nearest first. */
function pairsWithin(places: readonly Point[], nodes: readonly number[], reach: Nm): [number, number][] {
  const index = new SpatialIndex(nodes, (node) => around(item(places, node), 0));
  const apart = ([first, second]: [number, number]): Nm => distance(item(places, first), item(places, second));
  return [...index.pairsWithin(reach)].filter((pair) => apart(pair) <= reach).sort((a, b) => apart(a) - apart(b));
}

/** Curves that lie on each other count once, and one whose ends are joined is dropped. */
function relinked(links: readonly Link[], nodeOf: readonly number[]): Link[] {
  const joined = links.map(
    ({ curve, nodes }): Link => ({ curve, nodes: [item(nodeOf, nodes[0]), item(nodeOf, nodes[1])] }),
  );
  const keyOf = ({ curve, nodes: [from, to] }: Link): string =>
    `${Math.min(from, to)} ${Math.max(from, to)} ${round(Math.sign(to - from) * curve.from.bulge, 3)}`;
  return [...groupBy(joined, keyOf).values()].map((same) => item(same, 0)).filter(({ nodes }) => nodes[0] !== nodes[1]);
}

/** Each loose end is joined to the nearest other. Ends that already meet stay, so a fine polyline keeps its shape. */
function gapJoins(places: readonly Point[], links: readonly Link[]): [number, number][] {
  const loose = new Set([...linksByNode(links)].flatMap(([node, meeting]) => (meeting.length === 1 ? node : [])));
  const isOneCurve = new Set(links.map(({ nodes }) => nodes.toSorted().join()));
  return pairsWithin(places, [...loose], WIDEST_GAP).filter(
    (pair) =>
      !isOneCurve.has(pair.toSorted().join()) &&
      pair.every((node) => loose.has(node)) &&
      pair.every((node) => loose.delete(node)),
  );
}

/** What is left when loose ends are taken off again and again: the graph's 2-core. */
function withoutTails(links: readonly Link[]): Set<Link> {
  const kept = new Set(links);
  const byNode = linksByNode(links);
  const pending = [...byNode.keys()];
  for (const node of pending) {
    const [last, ...others] = (byNode.get(node) ?? []).filter((link) => kept.has(link));
    if (!last || others.length > 0) continue;
    kept.delete(last);
    pending.push(...last.nodes);
  }
  return kept;
}

function componentsOf(links: readonly Link[], count: number): Link[][] {
  const setOf = setsOf(
    count,
    links.map(({ nodes }) => nodes),
  );
  return [...groupBy(links, ({ nodes }) => item(setOf, nodes[0])).values()];
}

/** The curves from a node on, each turned to follow the last, until they end or come round. */
function walked(places: readonly Point[], links: readonly Link[], start: number): Curve[] {
  const byNode = linksByNode(links);
  const left = new Set(links);
  const curves: Curve[] = [];
  for (let node = start; ; ) {
    const link = byNode.get(node)?.find((one) => left.has(one));
    if (!link) return curves;
    left.delete(link);
    const isForward = link.nodes[0] === node;
    const from = { ...item(places, node), bulge: (isForward ? 1 : -1) * link.curve.from.bulge };
    node = link.nodes[isForward ? 1 : 0];
    curves.push({ from, to: item(places, node), layer: link.curve.layer });
  }
}

function boundsRound(links: readonly Link[]): Bounds {
  return boundsOf(
    links.flatMap(({ curve: { from, to } }) => corners(extentOfContour(contourThrough([from, { ...to, bulge: 0 }])))),
  );
}

export function figuresOf(curves: readonly Curve[]): { closed: ClosedFigure[]; open: OpenFigure[] } {
  const ends = curves.flatMap(({ from, to }) => [from, to]);
  // Equal ends become one place first, or a thousand curves at one point would make a million pairs.
  const numbers = new Map<string, number>();
  const places: Point[] = [];
  const nodeOfEnd = ends.map(({ x, y }) => {
    const key = `${Math.round(x / ROUNDING)} ${Math.round(y / ROUNDING)}`;
    if (!numbers.has(key)) numbers.set(key, places.push({ x, y }) - 1);
    return numbers.get(key) ?? 0;
  });
  const loose = curves.map(
    (curve, index): Link => ({ curve, nodes: [item(nodeOfEnd, 2 * index), item(nodeOfEnd, 2 * index + 1)] }),
  );
  const exact = relinked(loose, setsOf(places.length, pairsWithin(places, range(places.length), ROUNDING)));
  const joins = gapJoins(places, exact);
  const gapAt = new Map(
    joins.map((pair) => [Math.min(...pair), distance(item(places, pair[0]), item(places, pair[1]))]),
  );
  const links = relinked(exact, setsOf(places.length, joins));
  const core = withoutTails(links);
  const nodesWith = (members: readonly Link[], passes: (count: number) => boolean): number[] =>
    [...linksByNode(members)].flatMap(([node, meeting]) => (passes(meeting.length) ? node : []));

  const closed = componentsOf([...core], places.length).map((members): ClosedFigure => {
    const forks = nodesWith(members, (count) => count > 2).map((node) => item(places, node));
    return {
      curves: forks.length > 0 ? members.map(({ curve }) => curve) : walked(places, members, item(members, 0).nodes[0]),
      bounds: boundsRound(members),
      forks,
      gaps: nodesWith(members, () => true).flatMap((node) => gapAt.get(node) ?? []),
    };
  });
  const tails = links.filter((link) => !core.has(link));
  const open = componentsOf(tails, places.length).map((members): OpenFigure => {
    const tips = nodesWith(members, (count) => count === 1);
    return {
      curves: tips.length === 2 ? walked(places, members, item(tips, 0)) : members.map(({ curve }) => curve),
      bounds: boundsRound(members),
      ends: tips.map((node) => item(places, node)),
    };
  });
  return { closed, open };
}
