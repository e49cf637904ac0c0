// A round coaxial line in square cells. Its staircase would miss the wanted impedance Z by several ohms, so the impedance
// of the staircase is computed from its capacitance C in air, and the filling is scaled to correct it:
//
//   x = η₀·ε₀ / (C·√εr·Z),   εr′ = x·εr,   µr′ = 1 / x
//
// The impedance goes as √(µ/ε) and the phase velocity as 1/√(µ·ε), which is left as it was.

import { corners, nm } from "../../base/geometry/point.ts";
import { type Region, union } from "../../base/geometry/region.ts";
import type { Mm } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import type { CoaxSection } from "../../base/rf/coax.ts";
import { FREE_SPACE_IMPEDANCE } from "../../base/rf/constants.ts";
import { type Index as Cell, capacitanceOf, type Grid } from "./cross-section.ts";

/** The mesh lines across a coaxial line, and its axis among them. */
export interface CrossSection extends Grid {
  readonly centre: readonly [across: Mm, z: Mm];
}

/** A staircase's corners stand out into the field, so it acts as if its metal were thicker by this share of a cell. */
const CORNER_EFFECT = 0.2;

/** The cells nearest the axis, as many as act like a pin or a bore of this diameter. */
function cellsWithin({ across, z, centre }: CrossSection, diameter: Mm, role: "pin" | "bore"): Cell[] {
  const near = (lines: readonly Mm[], axis: Mm): { index: number; offset: Mm; size: Mm }[] =>
    lines
      .slice(1)
      .map((line, index) => ({
        index,
        offset: (line + item(lines, index)) / 2 - axis,
        size: line - item(lines, index),
      }))
      .filter(({ offset, size }) => Math.abs(offset) <= diameter / 2 + size);
  const cells = near(across, centre[0])
    .flatMap((a) =>
      near(z, centre[1]).map((b) => ({
        cell: [a.index, b.index] as const,
        radius: Math.hypot(a.offset, b.offset),
        area: a.size * b.size,
      })),
    )
    .sort((a, b) => a.radius - b.radius);
  let area = 0;
  const misses = cells.map((next) => {
    area += next.area;
    const acting = Math.sqrt(area / Math.PI) + (role === "pin" ? 1 : -1) * CORNER_EFFECT * Math.sqrt(next.area);
    return Math.abs(acting - diameter / 2);
  });
  return cells.slice(0, misses.indexOf(Math.min(...misses)) + 1).map(({ cell }) => cell);
}

/** With x across the line and y for z. */
function regionOf({ across, z }: CrossSection, cells: readonly Cell[]): Region {
  const at = (lines: readonly Mm[], index: number): number => nm(item(lines, index));
  return union(
    cells.map(([i, k]) =>
      corners({ left: at(across, i), right: at(across, i + 1), bottom: at(z, k), top: at(z, k + 1) }),
    ),
  );
}

export function pinRegion(section: CrossSection, diameter: Mm): Region {
  return regionOf(section, cellsWithin(section, diameter, "pin"));
}

/** In air. */
function impedanceOf(grid: Grid, pin: readonly Cell[], bore: readonly Cell[]): number {
  const inner = new Set(pin.map(String));
  const open = new Set(bore.map(String));
  const potentialAt = ([i, k]: Cell): number | undefined => {
    const touching = [i - 1, i].flatMap((across) => [k - 1, k].map((level) => String([across, level])));
    return touching.some((cell) => inner.has(cell)) ? 1 : touching.every((cell) => open.has(cell)) ? undefined : 0;
  };
  return FREE_SPACE_IMPEDANCE / capacitanceOf(grid, bore, potentialAt);
}

export interface MeshedCoax {
  readonly pin: Region;
  readonly bore: Region;
  readonly permittivity: number;
  readonly permeability: number;
}

/** The cells round the end of a strip at the height `level`, which must be open or the staircase would short it. */
export function cellsRoundStrip({ across, z, centre }: CrossSection, width: Mm, level: Mm): Cell[] {
  const k = z.indexOf(level);
  const nodes = range(across.length).filter((i) => Math.abs(item(across, i) - centre[0]) <= width / 2);
  return nodes.flatMap((i) => [i - 1, i].flatMap((column) => [k - 1, k].map((row): Cell => [column, row])));
}

/** The section in whole cells, with a filling that gives it `impedance` and leaves its speed as it is. */
export function meshedCoax(
  section: CrossSection,
  { pin, bore, permittivity }: CoaxSection,
  impedance: number,
  open: readonly Cell[],
): MeshedCoax {
  const inner = cellsWithin(section, pin, "pin");
  // However narrow the bore, a ring of cells keeps the pin from touching it.
  const ring = inner.flatMap(([i, k]) => [-1, 0, 1].flatMap((di) => [-1, 0, 1].map((dk): Cell => [i + di, k + dk])));
  const outer = [
    ...new Map([...cellsWithin(section, bore, "bore"), ...ring, ...open].map((cell) => [cell.join(), cell])).values(),
  ];
  const excess = impedanceOf(section, inner, outer) / Math.sqrt(permittivity) / impedance;
  return {
    pin: regionOf(section, inner),
    bore: regionOf(section, outer),
    permittivity: permittivity * excess,
    permeability: 1 / excess,
  };
}
