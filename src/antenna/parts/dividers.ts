// The three kinds of divider share their ports: a stem, and two arms that leave it at right angles.
import { leftOf, type Nm, reversed, snap } from "../../base/geometry/point.ts";
import { range } from "../../base/lists.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { type Exit, fromPort, mirrored, type Outline, type Part, type Port, placed } from "./part.ts";

export interface TeeSizes {
  readonly shape: "t" | "y" | "simple";
  readonly taperLength: Nm;
  readonly transformerWidth: Nm;
  readonly transformerLength: Nm;
  readonly junctionWidth: Nm;
  readonly junctionLength: Nm;
  readonly notchDepth: Nm;
}

/** How far a Y's arms run forward, and outward, at 45°, in line widths. */
const Y_RISE = 1.5;

/** From the transformer's end to the arms' centre line. */
function junctionDepth(width: Nm, sizes: TeeSizes): Nm {
  return snap(
    sizes.shape === "y"
      ? (Y_RISE + Math.SQRT1_2) * width - sizes.transformerWidth / 2
      : sizes.junctionLength + width / 2,
  );
}

/** From a divider's input to the arms' centre line. */
export function teeStem(width: Nm, sizes: TeeSizes): Nm {
  return sizes.taperLength + sizes.transformerLength + junctionDepth(width, sizes);
}

/** From a divider's axis to each output. */
export function teeReach(width: Nm, sizes: TeeSizes): Nm {
  return sizes.shape === "y"
    ? snap((Y_RISE + 0.5) * width)
    : Math.max(snap(sizes.junctionWidth / 2), snap(sizes.transformerWidth / 2), sizes.notchDepth);
}

/**
 * The left half, from the transformer's end to the axis.
 *
 *   t ──────╲  ╱──────     simple ─────╮  ╭─────     y ────╲    ╱────
 *            ╲╱ notch                  ╰──╯                 ╲  ╱
 *     ───┐        ┌───            ────┐    ┌────       ───╲  ╲╱  ╱───
 *        └─┐    ┌─┘ junction          │    │               ╲    ╱
 *          │    │ transformer         │    │               │    │
 */
function junction(width: Nm, sizes: TeeSizes): Outline {
  const { shape, junctionWidth, notchDepth } = sizes;
  const half = snap(width / 2);
  const stem = teeStem(width, sizes);
  const reach = teeReach(width, sizes);
  const near = stem - half;
  const far = stem + half;
  const step = sizes.taperLength + sizes.transformerLength;
  const arm: Outline = [
    [near, reach],
    [far, reach],
  ];
  if (shape === "y") {
    const opening = snap((Y_RISE + 0.5 - Math.SQRT1_2) * width);
    return [[near, snap(sizes.transformerWidth / 2) + near - step], ...arm, [far, opening], [far - opening, 0]];
  }
  const arc = range(9)
    .map((index) => (index * Math.PI) / 16)
    .map((angle) => [far - notchDepth * Math.sin(angle), notchDepth * Math.cos(angle)] as const);
  const notch: Outline = shape === "simple" ? arc : [[far, notchDepth] as const, [far - notchDepth, 0]];
  return [[step, junctionWidth / 2], [near, junctionWidth / 2], ...arm, ...notch];
}

/** A taper, a quarter-wave transformer and a junction. The exits are the left arm and the right arm. */
export function tee(port: Port, sizes: TeeSizes): Part<[Exit, Exit]> {
  const { taperLength, transformerWidth, transformerLength, junctionWidth } = sizes;
  const stem = teeStem(port.width, sizes);
  const reach = teeReach(port.width, sizes);
  const outline = mirrored([
    [0, snap(port.width / 2)],
    [taperLength, transformerWidth / 2],
    [taperLength + transformerLength, transformerWidth / 2],
    ...junction(port.width, sizes),
  ]);
  const diagonal = sizes.shape === "y" ? (2 - Math.SQRT2) * Y_RISE : 0;
  const runs = [
    { width: (port.width + transformerWidth) / 2, length: taperLength },
    { width: transformerWidth, length: transformerLength },
    { width: junctionWidth, length: junctionDepth(port.width, sizes) },
    { width: port.width, length: reach, shortcut: (FITTED.dividerShortcut.value + diagonal) * port.width },
  ];
  const left = leftOf(port.heading);
  return {
    kind: "divider",
    outline: placed(port, outline),
    exits: [
      { port: { ...port, at: fromPort(port, stem, reach), heading: left }, runs },
      { port: { ...port, at: fromPort(port, stem, -reach), heading: reversed(left) }, runs },
    ],
  };
}
