// Judges what becomes of a seeded outline, by geometry that shares nothing with the product's.
import { expect } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { planOf } from "../../src/antenna/fixture/mounting.ts";
import { copperOf, patchesOf } from "../../src/antenna/network/feed.ts";
import { InputError } from "../../src/base/errors.ts";
import { triedLayout } from "../../src/resolve/load/tried-layout.ts";
import { errorsOf, loadText } from "./product.ts";

/** A given shape as points 0.1 mm apart or less. */
export function pointsOn(shape) {
  if (!Array.isArray(shape)) {
    const [x, y] = shape.at ?? [0, 0];
    return pointsOn([-1, 1].map((side) => [x + (side * shape.diameter) / 2, y, 1]));
  }
  return shape.flatMap(([x, y, bulge = 0], index) => {
    const [toX, toY] = shape[(index + 1) % shape.length];
    const count = Math.ceil(20 * Math.hypot(toX - x, toY - y));
    const half = 2 * Math.atan(bulge);
    return Array.from({ length: count }, (_, step) => {
      const share = step / count;
      const length = half === 0 ? share : Math.sin(share * half) / Math.sin(half);
      const [cos, sin] = [Math.cos, Math.sin].map((part) => length * part((share - 1) * half));
      return [x + cos * (toX - x) - sin * (toY - y), y + sin * (toX - x) + cos * (toY - y)];
    });
  });
}

function isInside([x, y], points) {
  const crosses = ([x1, y1], index) => {
    const [x2, y2] = points.at(index - 1);
    return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
  };
  return points.filter(crosses).length % 2 === 1;
}

/** Negative inside the shape. */
function distanceTo(shape, at) {
  const points = pointsOn(shape);
  const nearest = points.reduce((least, [x, y]) => Math.min(least, Math.hypot(x - at[0], y - at[1])), Infinity);
  return isInside(at, points) ? -nearest : nearest;
}

/** To what is routed away; negative off the board. */
const toEdge = ({ outline, cut_outs }, at) =>
  Math.min(-distanceTo(outline, at), ...cut_outs.map((cutout) => distanceTo(cutout, at)));

const holeAt = ({ holes }, at) => holes.find((hole) => Math.hypot(hole.at[0] - at[0], hole.at[1] - at[1]) < 0.01);

/** The place must be by the antenna's copper, as it lies on a board with room, and at what the message names. */
function isTrueMisfit(written, message, at) {
  const { board } = written;
  const roomy = compile(
    loadText(JSON.stringify({ ...written, board: { outline: { diameter: 400 }, feed_edge: board.feed_edge } })).design,
  );
  const { feeds, launches } = planOf(roomy);
  const reach = Math.max(roomy.ground.gap, 3 * roomy.element.basis.patchLaminate.thickness) * 1.5 + 0.1;
  const rings = [
    ...copperOf(feeds),
    ...patchesOf(feeds.flatMap(({ elements }) => elements)),
    ...launches.map(({ port }) => [port.at, port.at]),
  ];
  const given = (ring) => ring.map(({ x, y }) => [x / 1e6 - board.offset[0], y / 1e6 - board.offset[1]]);
  const isByCopper = rings.some((ring) => distanceTo(given(ring), at) < reach);
  const obstacles = message.includes("a hole")
    ? board.holes.map(({ at: centre, diameter }) => ({ at: centre, diameter: 1.9 * diameter + 0.7 }))
    : message.includes("keep-out")
      ? board.keep_out
      : undefined;
  return isByCopper && (obstacles ? obstacles.some((shape) => distanceTo(shape, at) < 0.3) : toEdge(board, at) < 1);
}

function expectTrueRefusal(written, { message }) {
  const { board } = written;
  const at = /\((-?[\d.]+), (-?[\d.]+)\)/.exec(message)?.slice(1).map(Number);
  if (message.includes("the hole at"))
    expect(toEdge(board, at), message).toBeLessThan(holeAt(board, at).diameter / 2 + 0.01);
  else if (message.includes("the cut-out at")) expect(distanceTo(board.outline, at), message).toBeGreaterThan(-0.1);
  else if (message.includes("fringing fields")) expect(isTrueMisfit(written, message, at), message).toBe(true);
  else expect(message).toMatch(/no way was found|cannot run straight|no room round the antenna/);
  const edges = /board\.feed_edge: ((?:left|right|top|bottom|,| or | )+)/
    .exec(message.split("it fits with")[1] ?? "")?.[1]
    .match(/left|right|top|bottom/g);
  const offset = /board\.offset: (\[.*?\])/.exec(message)?.[1];
  const settings = [
    ...(edges ?? []).map((edge) => `board.feed_edge=${edge}`),
    ...(offset ? [`board.offset=${offset}`] : []),
  ];
  for (const setting of settings) triedLayout(loadText(JSON.stringify(written), setting));
  return settings.length > 0 ? "refused, with what fits" : "refused";
}

/** An error may only be about a hole of the user's that is too near an edge, a keep-out or another hole. */
function expectTrueErrors({ board }, { antenna: { rules } }, errors) {
  const least =
    Math.max(rules.min_hole_spacing, rules.min_copper_to_edge, rules.min_hole_to_copper) +
    2 * rules.min_annular_ring +
    rules.min_gap;
  const crowded = board.holes.filter((hole) => {
    const others = board.holes.filter((other) => other !== hole);
    const walls = [
      toEdge(board, hole.at),
      ...[...others, ...(hole.plated ? board.keep_out : [])].map((shape) => distanceTo(shape, hole.at)),
    ];
    return Math.min(...walls) - hole.diameter / 2 < least;
  });
  const isAtOne = ({ at: [x, y] }) =>
    crowded.some(
      ({ at, diameter }) => Math.hypot(x - board.offset[0] - at[0], y - board.offset[1] - at[1]) < diameter / 2 + 1.5,
    );
  expect(errors.filter((error) => !isAtOne(error)).map(({ at, message }) => `${at} ${message}`)).toEqual([]);
}

/** The layout, if the design is built; and in words what became of it. Fails if a refusal or an error is not true. */
export function judgedOutline(written) {
  let layout: ReturnType<typeof triedLayout>;
  try {
    layout = triedLayout(loadText(JSON.stringify(written)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { outcome: expectTrueRefusal(written, error) };
  }
  const errors = errorsOf(layout);
  expectTrueErrors(written, layout, errors);
  return errors.length > 0 ? { outcome: "stopped by a rule on a hole" } : { outcome: "built", layout };
}
