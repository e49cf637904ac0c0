// Whether a shop can cut the box.

import type { Bore, MachinedPart } from "../../antenna/fixture/model.ts";
import { type Bounds, centreOf, mm, nm, type Point, point } from "../../base/geometry/point.ts";
import { drillPoint } from "../../base/hardware/threads.ts";
import type { Span } from "../../base/lengths.ts";
import { pairs } from "../../base/lists.ts";
import { keysOf } from "../../schema/fields.ts";
import { increase, type Remedy, reduce } from "../../schema/remedy.ts";
import { atLeast, atMost, type Check, gravest, type Violation } from "./finding.ts";

const board = "fixture";

/** A void's extent: a rectangle in plan, grown by `radius`, over a span of z. In mm. */
interface Void {
  readonly name: string;
  readonly x: Span;
  readonly y: Span;
  readonly radius: number;
  readonly z: Span;
}

export function placeOf({ start }: Bore): Point {
  return point(nm(start[0]), nm(start[1]));
}

/** A thread counts with its major diameter. */
function boreVoid({ use, axis, far, start: [x, y, z], diameter, depth, end, thread }: Bore): Void {
  const radius = (thread?.size.diameter ?? diameter) / 2;
  const length = depth + (end === "point" ? drillPoint(diameter) : 0);
  const name = `${use} hole`;
  if (axis === "z") return { name, x: [x, x], y: [y, y], radius, z: [z, z + length] };
  const along: Span = far ? [y - length, y] : [y, y + length];
  return { name, x: [x - radius, x + radius], y: along, radius: 0, z: [z - radius, z + radius] };
}

function planVoid(name: string, { left, right, bottom, top }: Bounds, z: Span): Void {
  return { name, x: [mm(left), mm(right)], y: [mm(bottom), mm(top)], radius: 0, z };
}

function metalBetween(a: Void, b: Void): number {
  const apart = (p: Span, q: Span): number => Math.max(0, p[0] - q[1], q[0] - p[1]);
  return Math.hypot(Math.max(0, Math.hypot(apart(a.x, b.x), apart(a.y, b.y)) - a.radius - b.radius), apart(a.z, b.z));
}

/** All that can thin the metal round a hole. Trials pick from it. */
const MORE_METAL: Remedy = [
  increase(
    ...keysOf("fixture", "wall floor screw_margin screw_pitch ledge_length cavity_height"),
    "launcher.air_gap_length",
  ),
  reduce("fixture.ledge_width", "fixture.thread_depth"),
];

function wallViolations(part: MachinedPart, minWall: number): Violation[] {
  const judge = (bore: Bore, metal: number, other: string): Violation[] => {
    const place = { board, at: placeOf(bore), remedy: MORE_METAL } as const;
    const subject = `A ${bore.use} hole of the ${part.name} breaks into ${other}`;
    if (metal <= 0) return [{ ...place, rule: "hole-break", severity: "error", subject }];
    return atLeast(metal, minWall, {
      ...place,
      rule: "wall-thickness",
      subject: `The metal between a ${bore.use} hole of the ${part.name} and ${other}`,
    });
  };
  const stock = planVoid("stock", part.stock, part.z);
  const pockets = part.pockets.map(({ name, plan, z }) =>
    planVoid(name === "ledge" ? "recess of the ledge" : name, plan, z),
  );
  const window = part.window ? [planVoid("window", part.window.mouth, [part.window.land[0], part.z[1]])] : [];
  // The air gap joins the seat to the pocket by design.
  const bores = part.bores.filter(({ use }) => use !== "air gap" && use !== "air gap step");
  return [
    ...pairs(bores).flatMap(([first, second]) =>
      judge(first, metalBetween(boreVoid(first), boreVoid(second)), `a ${second.use} hole`),
    ),
    ...bores.flatMap((bore) => {
      const hole = boreVoid(bore);
      const inFloor = ["board screw", "dowel", "clamp screw"].includes(bore.use);
      const sides = [
        hole.x[0] - stock.x[0],
        stock.x[1] - hole.x[1],
        ...(bore.far ? [] : [stock.y[1] - hole.y[1]]),
        ...(bore.axis === "z" || bore.far ? [hole.y[0] - stock.y[0]] : []),
      ].map((metal) => metal - hole.radius);
      const faces = [
        ...(bore.axis === "y" ? [hole.z[0] - part.z[0]] : []),
        ...(bore.end === "through" ? [] : [part.z[1] - hole.z[1]]),
      ];
      return [
        ...judge(bore, Math.min(...sides, ...faces), "the outside"),
        ...(inFloor ? window : [...pockets, ...window]).flatMap((other) =>
          judge(bore, metalBetween(hole, other), `the ${other.name}`),
        ),
      ];
    }),
  ];
}

export const checkWalls: Check = ({ layout: { antenna }, fixture }) => {
  if (!fixture) return [];
  const { min_wall } = antenna.fixture;
  const at = point(fixture.box.stock.left, 0);
  const plain = (["wall", "floor", "window_land", "cover_thickness"] as const).flatMap((key) =>
    atLeast(antenna.fixture[key], min_wall, {
      rule: "wall-thickness",
      board,
      at,
      subject: `fixture.${key}`,
      remedy: [increase(`fixture.${key}`)],
    }),
  );
  return [...plain, ...wallViolations(fixture.box, min_wall), ...wallViolations(fixture.cover, min_wall)];
};

const DEPTH_KEYS = [
  ...keysOf("launcher", "air_gap_length seat_depth"),
  ...keysOf("fixture", "thread_depth floor cavity_height"),
];

export const checkTools: Check = ({ layout: { antenna }, fixture }) => {
  if (!fixture) return [];
  const { cutter_diameter: cutter, corner_radius, ledge_width } = antenna.fixture;
  const { pockets, bores } = fixture.box;
  return [
    ...pockets.flatMap(({ name, plan, z }) => {
      const reach = {
        rule: "cutter-reach",
        board,
        at: centreOf(plan),
        subject: `The ${name}'s depth`,
        remedy: [increase("fixture.cutter_diameter"), reduce("fixture.cavity_height")],
      } as const;
      const corner = { rule: "cutter-radius", board, at: point(plan.left, plan.bottom) } as const;
      return [
        ...atLeast(corner_radius, cutter / 2, {
          ...corner,
          subject: "The pocket's corner radius",
          remedy: [increase("fixture.corner_radius"), reduce("fixture.cutter_diameter")],
        }),
        ...atMost(corner_radius, Math.min(ledge_width / 2, antenna.fixture.ledge_length), {
          ...corner,
          subject: "The pocket's corner radius",
          limitIs: "the ledge has room for at most",
          remedy: [reduce("fixture.corner_radius", "fixture.cutter_diameter")],
        }),
        ...gravest(
          atMost(z[1] - z[0], 6 * cutter, reach),
          atMost(z[1] - z[0], 4 * cutter, { ...reach, severity: "warning" }),
        ),
      ];
    }),
    ...bores.flatMap((bore) => {
      const claim = {
        rule: "hole-depth",
        board,
        at: placeOf(bore),
        subject: `The depth of a ${bore.use} hole`,
        remedy: [reduce(...DEPTH_KEYS)],
      } as const;
      return gravest(
        atMost(bore.depth, 10 * bore.diameter, claim),
        atMost(bore.depth, 6 * bore.diameter, { ...claim, severity: "warning" }),
      );
    }),
  ];
};
