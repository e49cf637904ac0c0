// Whether a shop can cut the housing.

import { housingOf } from "../../antenna/fixture/housing.ts";
import type { Bore, MachinedPart, Pocket } from "../../antenna/fixture/model.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { type Bounds, centreOf, mm, nm, type Point, point, sizeOf } from "../../base/geometry/point.ts";
import type { Contour } from "../../base/geometry/shape.ts";
import { flattened } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import { drillPoint } from "../../base/hardware/threads.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { pairs } from "../../base/lists.ts";
import { keysOf } from "../../schema/fields.ts";
import { increase, type Remedy, reduce, setTo } from "../../schema/remedy.ts";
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
  if (axis === "z") return { name, x: [x, x], y: [y, y], radius, z: far ? [z - length, z] : [z, z + length] };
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
    ...keysOf(
      "fixture",
      "wall floor screw_margin screw_pitch ledge_length cavity_height rim tray_thickness feed_clearance",
    ),
    "launcher.air_gap_length",
  ),
  reduce("fixture.ledge_width", "fixture.thread_depth"),
];

/** From an upright hole to the nearest side of a contour, whatever its shape. */
function metalTo(contours: readonly Contour[], bore: Bore): Mm {
  const reach = nm(10) + nm(bore.diameter);
  return (
    mm(new EdgeIndex(contours.map((contour) => flattened(contour))).clearance(placeOf(bore), reach)) -
    boreVoid(bore).radius
  );
}

/** The places of these are the user's, so no size makes room for them. */
const MOVED: Partial<Record<Bore["use"], Remedy>> = {
  "bracket screw": [increase("fixture.tray_thickness"), "Or move that hole of fixture.mount_holes."],
  "tripod screw": [increase("fixture.tray_thickness", "fixture.rim"), setTo(false, "fixture.tripod")],
  passage: [increase("fixture.rim"), reduce("fixture.min_wall"), "Or move that hole of board.holes."],
};

function wallViolations(part: MachinedPart, minWall: number): Violation[] {
  const judge = (bore: Bore, metal: number, other: string, otherUse = bore.use): Violation[] => {
    const place = { board, at: placeOf(bore), remedy: MOVED[otherUse] ?? MOVED[bore.use] ?? MORE_METAL } as const;
    const subject = `A ${bore.use} hole of the ${part.name} breaks into ${other}`;
    if (metal <= 0) return [{ ...place, rule: "hole-break", severity: "error", subject }];
    return atLeast(metal, minWall, {
      ...place,
      rule: "wall-thickness",
      subject: `The metal between a ${bore.use} hole of the ${part.name} and ${other}`,
    });
  };
  const stock = planVoid("stock", part.stock, part.z);
  const isShaped = ({ name }: Pocket): boolean => name === "groove" || name === "cut-out";
  const pockets = part.pockets
    .filter((pocket) => !isShaped(pocket))
    .map(({ name, plan, z }) => planVoid(name === "ledge" ? "recess of the ledge" : name, plan, z));
  const metal = new EdgeIndex([flattened(part.outline)]);
  const window = part.window ? [planVoid("window", part.window.mouth, [part.window.land[0], part.z[1]])] : [];
  // The air gap joins the seat to the pocket by design.
  const bores = part.bores.filter(({ use }) => use !== "air gap" && use !== "air gap step");
  return [
    ...pairs(bores).flatMap(([first, second]) =>
      judge(first, metalBetween(boreVoid(first), boreVoid(second)), `a ${second.use} hole`, second.use),
    ),
    ...bores.flatMap((bore) => {
      const hole = boreVoid(bore);
      // A tie's head may lie partly in a pocket.
      const meetsPocket =
        bore.use === "tie head" || (part.name === "box" && ["board screw", "dowel", "clamp screw"].includes(bore.use));
      const sides = [
        hole.x[0] - stock.x[0],
        stock.x[1] - hole.x[1],
        ...(bore.far && bore.axis === "y" ? [] : [stock.y[1] - hole.y[1]]),
        ...(bore.axis === "z" || bore.far ? [hole.y[0] - stock.y[0]] : []),
      ].map((side) => side - hole.radius);
      const profile = bore.axis === "y" ? [] : [metal.contains(placeOf(bore)) ? metalTo([part.outline], bore) : 0];
      const faces = [
        ...(bore.axis === "y" ? [hole.z[0] - part.z[0]] : []),
        ...(bore.end === "through"
          ? []
          : [bore.far && bore.axis === "z" ? hole.z[0] - part.z[0] : part.z[1] - hole.z[1]]),
      ];
      return [
        ...judge(bore, Math.min(...sides, ...profile, ...faces), "the outside"),
        ...part.pockets
          .filter((pocket) => isShaped(pocket) && pocket.z[0] < hole.z[1] + minWall)
          .flatMap(({ name, outline, island }) =>
            judge(bore, metalTo(island ? [outline, island] : [outline], bore), `the ${name}`),
          ),
        ...(meetsPocket ? window : [...pockets, ...window]).flatMap((other) =>
          judge(bore, metalBetween(hole, other), `the ${other.name}`),
        ),
      ];
    }),
  ];
}

function metalParts(layout: Layout): MachinedPart[] {
  return housingOf(layout).parts.filter(({ name }) => name !== "radome");
}

const PLAIN_WALLS = {
  box: ["wall", "floor", "window_land"],
  cover: ["cover_thickness"],
  tray: [],
  radome: [],
} as const;

export const checkWalls: Check = ({ layout }) => {
  const { fixture } = layout.antenna;
  return metalParts(layout).flatMap((part) => {
    const claim = { rule: "wall-thickness", board, at: point(part.stock.left, 0) } as const;
    const plain = PLAIN_WALLS[part.name].flatMap((key) =>
      atLeast(fixture[key], fixture.min_wall, {
        ...claim,
        subject: `fixture.${key}`,
        remedy: [increase(`fixture.${key}`)],
      }),
    );
    const floors = part.pockets
      .filter(({ name }) => part.isCutFromFront && ["pocket", "channel", "groove"].includes(name))
      .flatMap(({ name, z }) =>
        atLeast(z[0] - part.z[0], fixture.min_wall, {
          ...claim,
          subject: `The metal under the ${part.name}'s ${name}`,
          remedy: [increase("fixture.tray_thickness")],
        }),
      );
    return [...plain, ...floors, ...wallViolations(part, fixture.min_wall)];
  });
};

const DEPTH_KEYS = [
  ...keysOf("launcher", "air_gap_length seat_depth"),
  ...keysOf("fixture", "thread_depth floor cavity_height tray_thickness"),
];

export const checkTools: Check = ({ layout, boxed }) => {
  const { antenna } = layout;
  const [part] = metalParts(layout);
  if (!part) return [];
  const { cutter_diameter: cutter, corner_radius, ledge_width } = antenna.fixture;
  const { pockets, bores } = part;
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
        ...atMost(corner_radius, boxed ? Math.min(ledge_width / 2, antenna.fixture.ledge_length) : Infinity, {
          ...corner,
          subject: "The pocket's corner radius",
          limitIs: "the ledge has room for at most",
          remedy: [reduce("fixture.corner_radius", "fixture.cutter_diameter")],
        }),
        ...atLeast(Math.min(...sizeOf(plan)), boxed ? 0 : cutter, {
          ...corner,
          subject: `The ${name}'s width`,
          limitIs: "the cutter's diameter is",
          remedy: [reduce("fixture.cutter_diameter"), increase("fixture.feed_clearance")],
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
