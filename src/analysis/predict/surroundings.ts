// The cross-section of the boards, the radome and the box through the array's centre, on a grid.

import { boxOf } from "../../antenna/fixture/box.ts";
import { trayBlank } from "../../antenna/fixture/tray.ts";
import { atEdgeOfContour } from "../../antenna/layout/launch.ts";
import type { Planned } from "../../antenna/layout/model.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import type { Point } from "../../base/geometry/point.ts";
import { EAST, mm, NORTH, point, reversed } from "../../base/geometry/point.ts";
import type { Contour } from "../../base/geometry/shape.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { type Complex, ONE, times } from "../../base/rf/complex.ts";
import { wavelength, wavenumber } from "../../base/rf/constants.ts";
import { isOnTray } from "../../schema/derived.ts";
import { spanOf } from "../full-wave/mesh-demands.ts";
import { type Face, heightAboveGround, type Layer, type Strata, sideOf } from "../moment/layers.ts";
import { type Demand, gradedLines } from "../sections/mesh-lines.ts";
import { ABSORBER_CELLS, type WaveSection } from "../sections/wave-section.ts";

const CELLS_PER_WAVELENGTH = 14;
/** Of air round the bodies. The far field's contour lies in it. */
const AIR_CELLS = 3;
/** In wavelengths. A box is cut off this far behind the ground plane, since its depth does little to the beam. */
const BOX_DEPTH = 0.25;

/** The loss tangent under a box's floor, at the pocket's wall. */
const LOSS_AT_WALL = 2;

interface Slab {
  readonly z: Span;
  readonly layer: Layer;
}

/** A box whose cavity behind the ground plane is closed, and so as good as metal. */
interface Box {
  readonly stock: Span;
  readonly pocket: Span;
  readonly throat: Span;
  readonly mouth: Span;
  /** The heights of its back, of its floor, of the start of the window's flare, and of its front. */
  readonly levels: readonly [back: Mm, floor: Mm, flare: Mm, front: Mm];
}

export interface Surroundings {
  readonly asBuilt: WaveSection;
  /** On the same grid, with the infinite layers of the moment method. */
  readonly infinite: WaveSection;
  /** Where a wave along the ground plane is first scattered: the window, or the board's edges. */
  readonly opening: Span;
}

export function heightOfFace(strata: Strata, face: Face): Mm {
  return round(Math.sign(face) * heightAboveGround(strata, face), 6);
}

function slabsOf(strata: Strata, sign: number): Slab[] {
  return strata[sideOf(sign)].layers.map((layer, index) => {
    const faces = [index, index + 1].map((face) => heightOfFace(strata, sign * face));
    return { z: [Math.min(...faces), Math.max(...faces)], layer };
  });
}

function boxSection(planned: Planned, axis: Axis, floor: Mm): Box | undefined {
  const back = round(-BOX_DEPTH * wavelength(planned.antenna.frequency), 6);
  const { fixture } = planned.antenna;
  // A tray is a box with nothing before the ground plane.
  if (isOnTray(fixture)) {
    const board = chordOf(planned.frame.frontOutline, axis);
    const stock = chordOf(trayBlank(planned).outline, axis);
    return {
      stock,
      pocket: board,
      throat: board,
      mouth: board,
      levels: [Math.max(back, -fixture.tray_thickness), 0, 0, 0],
    };
  }
  const box = boxOf(planned)?.box;
  if (!box?.window) return undefined;
  const { throat, mouth, land } = box.window;
  const level = (z: Mm): Mm => round(floor + z - land[0], 6);
  return {
    stock: spanOf(box.stock, axis),
    pocket: spanOf(item(box.pockets, 0).plan, axis),
    throat: spanOf(throat, axis),
    mouth: spanOf(mouth, axis),
    levels: [back, floor, level(land[1]), level(box.z[1])],
  };
}

function isWithin(at: Mm, [from, to]: Span): boolean {
  return at > from && at < to;
}

function isInMetal({ stock, pocket, throat, mouth, levels: [back, floor, flare, front] }: Box, s: Mm, z: Mm): boolean {
  if (!isWithin(s, stock) || !isWithin(z, [back, front])) return false;
  if (z < floor) return z < 0 || !isWithin(s, pocket);
  const opened = z > flare ? (z - flare) / (front - flare) : 0;
  return !isWithin(s, [throat[0] + opened * (mouth[0] - throat[0]), throat[1] + opened * (mouth[1] - throat[1])]);
}

/**
 * A wave that passes under the box's floor spreads along the pocket, and the screws scatter it. It does not come back as it
 * would in a section, so a loss tangent that grows toward the pocket's wall takes it up.
 */
function lossUnderFloor({ stock, pocket, throat }: Box, s: Mm): number {
  const depths = [0, 1].map((end) => (s - item(throat, end)) / (item(pocket, end) - item(throat, end)));
  return isWithin(s, stock) ? Math.max(0, ...depths) ** 2 * LOSS_AT_WALL : 0;
}

/** Through the `fixed` places, and on through the air and the absorber. */
function linesThrough(fixed: readonly Mm[], demands: readonly Demand[], cell: Mm): Mm[] {
  const places = [...new Set(fixed.map((at) => round(at, 6) + 0))].sort((a, b) => a - b);
  const reach = AIR_CELLS * cell;
  const lines = gradedLines([item(places, 0) - reach, ...places, item(places, -1) + reach], demands, cell);
  const beyond = (end: Mm, sign: number): Mm[] => range(ABSORBER_CELLS).map((index) => end + sign * (index + 1) * cell);
  return [...beyond(item(lines, 0), -1).reverse(), ...lines, ...beyond(item(lines, -1), 1)];
}

/** Where an axis through the array's centre leaves the board. */
function chordOf(outline: Contour, axis: Axis): Span {
  const heading = axis === "x" ? EAST : NORTH;
  const endFrom = (inward: Point): Mm => mm(atEdgeOfContour(outline, { at: point(0, 0), heading: inward }).at[axis]);
  return [endFrom(heading), endFrom(reversed(heading))];
}

/** `patchFace` is the top of the boards. */
export function surroundingsOf(
  planned: Planned,
  hasBox: boolean,
  strata: Strata,
  patchFace: Face,
  axis: Axis,
  frequency: number,
): Surroundings {
  const cell = wavelength(frequency) / CELLS_PER_WAVELENGTH;
  const board = chordOf(planned.frame.frontOutline, axis);
  const box = hasBox ? boxSection(planned, axis, heightOfFace(strata, patchFace)) : undefined;
  const slabs = [...slabsOf(strata, 1), ...(box ? [] : slabsOf(strata, -1))].filter(
    ({ layer, z }) => layer.permittivity > 1 || z[1] <= heightOfFace(strata, patchFace),
  );
  const inSlab = ({ permittivity }: Layer): Mm => cell / Math.sqrt(permittivity);
  const finest = Math.min(...slabs.map(({ layer }) => inSlab(layer)));
  // The field is singular at the ground's edges and at the window's rim.
  const edges = (box?.throat ?? board).map((at) => ({ from: at, to: at, cell: cell / 3 }));
  const underFloor = box
    ? [0, 1].map((end) => {
        const ends = [item(box.pocket, end), item(box.throat, end)];
        return { from: Math.min(...ends), to: Math.max(...ends), cell: finest };
      })
    : [];
  const grid = {
    ss: linesThrough(
      [...board, ...(box ? [...box.stock, ...box.pocket, ...box.throat] : [])],
      [...edges, ...underFloor],
      cell,
    ),
    zs: linesThrough(
      [...slabs.flatMap(({ z }) => z), ...(box?.levels ?? [])],
      [
        ...slabs.map(({ z: [from, to], layer }) => ({ from, to, cell: inSlab(layer) })),
        { from: 0, to: box?.levels[1] ?? 0, cell: Math.min(finest, cell / 3) },
      ],
      cell,
    ),
    wavenumber: wavenumber(frequency),
  };
  const layered = (z: Mm): Complex => {
    const layer = slabs.find((slab) => isWithin(z, slab.z))?.layer;
    return layer ? [layer.permittivity, -layer.permittivity * layer.lossTangent] : ONE;
  };
  return {
    asBuilt: {
      ...grid,
      ground: board,
      permittivityAt: (s, z) => {
        if (box && isInMetal(box, s, z)) return undefined;
        const medium = isWithin(s, board) ? layered(z) : ONE;
        return box && box.levels[1] > 0 && z < box.levels[1] ? times(medium, [1, -lossUnderFloor(box, s)]) : medium;
      },
    },
    infinite: { ...grid, ground: [-Infinity, Infinity], permittivityAt: (_, z) => layered(z) },
    opening: box?.throat ?? board,
  };
}
