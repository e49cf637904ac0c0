// What the thickness of copper, and solder mask, add to the capacitance of its edge. The full-wave model takes
// copper as a sheet, with a film that adds as much. Half of a strip is shown; a slot ends in a wall on the right.
//
//   ░░░░░░░░░░░░
//   ██████████░░            above
//   ██████████░░░░░░░░░░░   ← fill, or mask     z = 0
//           x = 0           below
//   ━━━━━━━━━━━━━━━━━━━━━   a strip's ground plane
import type { Mm } from "../../base/lengths.ts";
import { item, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { add, type Complex, divide, magnitude, minus, times, ZERO } from "../../base/rf/complex.ts";
import type { Mask } from "../../base/rf/surfaces.ts";
import { cellAfter, type StaticProblem, solveStatic } from "./electrostatics.ts";
import { gradedLines } from "./mesh-lines.ts";

export interface EdgeSection {
  readonly kind: "strip" | "slot";
  readonly width: Mm;
  /** Of a strip over its ground plane. A slot has this much of the laminate under it in its model. */
  readonly height: Mm;
  readonly thickness: Mm;
  /** Permittivities. */
  readonly below: number;
  readonly fill: number;
  readonly above: number;
  readonly mask?: Mask;
}

/** The cells of a finite-difference solver round a sheet's edge. */
export interface EdgeCells {
  readonly across: Mm;
  readonly below: Mm;
  readonly above: Mm;
}

type Grid = Pick<StaticProblem, "xs" | "zs">;

/** The model ends this many times the height and the width from the edge. */
const REACH = 4;
/** A mesh's last line on a sheet lies about this many cells inside its edge. */
const OVERHANG = 0.4;

function extentOf({ kind, width, height }: EdgeSection, overhang: Mm): Record<"x" | "z", [Mm, Mm]> {
  const far = REACH * (height + width);
  const x: [Mm, Mm] = kind === "strip" ? [overhang - width / 2, far] : [-far, width / 2 + overhang];
  return { x, z: [-height, far] };
}

/** Fine at the corners of the copper and of the mask. */
function fineGrid(edge: EdgeSection): Grid {
  const { thickness, mask, width, height } = edge;
  const cell = Math.min(thickness, mask?.thickness ?? Infinity, width / 4, height / 2) / 4;
  const linesThrough = ([from, to]: [Mm, Mm], places: readonly Mm[]): Mm[] =>
    gradedLines(
      [...new Set([from, ...places, to].map((at) => round(at, 6)))].sort((a, b) => a - b),
      places.map((at) => ({ from: at, to: at, cell })),
      Infinity,
    );
  const { x, z } = extentOf(edge, 0);
  return {
    xs: linesThrough(x, mask ? [0, mask.thickness] : [0]),
    zs: linesThrough(z, [0, thickness, ...(mask ? [mask.besideCopper, thickness + mask.thickness] : [])]),
  };
}

function meshGrid(edge: EdgeSection, { across, below, above }: EdgeCells): Grid {
  const { x, z } = extentOf(edge, Math.min(OVERHANG * across, edge.width / 4));
  const upward = gradedLines([0, z[1]], [{ from: 0, to: above, cell: above }], Infinity);
  return {
    xs: gradedLines([x[0], 0, x[1]], [{ from: -across, to: across, cell: across }], Infinity),
    zs: [...gradedLines([z[0], 0], [{ from: z[0], to: 0, cell: 1.01 * below }], Infinity), ...upward.slice(1)],
  };
}

function lossy({ permittivity, lossTangent }: Mask): Complex {
  return [permittivity, -permittivity * lossTangent];
}

function problemOf({ kind, thickness, below, fill, above, mask }: EdgeSection, grid: Grid): StaticProblem {
  const { xs, zs } = grid;
  return {
    ...grid,
    permittivityAt: (x, z) => {
      if (z < 0) return [below, 0];
      const isMasked = mask && (z < mask.besideCopper || (x < mask.thickness && z < thickness + mask.thickness));
      return isMasked ? lossy(mask) : [z < thickness ? fill : above, 0];
    },
    potentialAt: (x, z) => {
      if (x <= 0 && z >= 0 && z <= round(thickness, 6)) return 1;
      return (kind === "strip" ? z === zs[0] : x === xs.at(-1)) ? 0 : undefined;
    },
  };
}

function flat(edge: EdgeSection): EdgeSection {
  return { ...edge, thickness: 0, mask: undefined };
}

/** Its capacitance gives the inductance: L = µ₀·ε₀ / C. */
export function inAir(edge: EdgeSection): EdgeSection {
  return { ...edge, below: 1, fill: 1, above: 1, mask: undefined };
}

function capacitanceOn(grid: Grid, edge: EdgeSection): Complex {
  return solveStatic(problemOf(edge, grid)).capacitance;
}

/** Over ε₀, of a half of the cross-section. */
export function capacitanceOf(edge: EdgeSection): Complex {
  return capacitanceOn(fineGrid(edge), edge);
}

const SECANT_STEPS = 6;

/** Where a function that starts from zero reaches `wanted`, by the secant method. */
function argumentFor(wanted: Complex, valueAt: (argument: Complex) => Complex, guess: Mm): Complex {
  let last = { argument: ZERO, value: ZERO };
  let argument: Complex = [guess, 0];
  for (let step = 0; step < SECANT_STEPS; step++) {
    const value = valueAt(argument);
    if (magnitude(minus(value, wanted)) < 2e-3 * magnitude(wanted)) break;
    const slope = divide(minus(argument, last.argument), minus(value, last.value));
    last = { argument, value };
    argument = add(argument, times(slope, minus(wanted, value)));
  }
  return argument;
}

/** The `film` of a `StaticProblem` that gives a sheet, on these cells, what the real edge has more than a sheet. */
export function equivalentFilm(edge: EdgeSection, cells: EdgeCells): Complex {
  const fine = fineGrid(edge);
  const wanted = minus(capacitanceOn(fine, edge), capacitanceOn(fine, flat(edge)));
  const sheet = problemOf(flat(edge), meshGrid(edge, cells));
  const bare = solveStatic(sheet).capacitance;
  return argumentFor(wanted, (film) => minus(solveStatic({ ...sheet, film }).capacitance, bare), edge.thickness);
}

/**
 * The series resistances of a flat strip and of its ground plane on these cells, for 1 Ω a square, in Ω/mm. The current
 * has the distribution of the charge in air. The strip's outermost line has twice the resistance of its dual cell.
 */
export function meshResistances(edge: EdgeSection, cells: EdgeCells, film: Complex): { strip: number; ground: number } {
  const grid = meshGrid(edge, cells);
  const { xs, zs } = grid;
  const { capacitance, chargesAt } = solveStatic({ ...problemOf(flat(inAir(edge)), grid), film });
  const resistanceOf = (z: Mm): number =>
    sum(
      chargesAt(z).map((charge, node) => {
        const dual = (cellAfter(xs, node - 1) + cellAfter(xs, node)) / 2;
        const factor = z === 0 && xs[node] === 0 ? 2 : 1;
        return (factor * (charge / capacitance[0]) ** 2) / (2 * dual);
      }),
    );
  return { strip: resistanceOf(0), ground: resistanceOf(item(zs, 0)) };
}
