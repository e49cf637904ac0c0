// The medium of every edge and face of the grid. An edge is a conductor if its middle is. Otherwise its ε and σ are the
// means over the four quarters of its dual face, and a face's 1/µ is the mean along its dual edge (Taflove and Hagness,
// Computational Electrodynamics, chapter 10).
import { item } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { countsOf, type YeeGrid, yeeGridOf } from "./grid.ts";
import type { AxisIndex, Model } from "./problem.ts";
import { type Section, sectionPainter } from "./sections.ts";

export interface Material {
  readonly kind: "dielectric" | "metal" | "sheet";
  readonly permittivity: number;
  /** In S/m. */
  readonly conductivity: number;
  readonly permeability: number;
  /** Of a sheet: the multiple of `sheetImpedanceOf` that the edge has, times the height of its dual cell in mm. */
  readonly sheetFactor: number;
}

/** For each cell along x, six numbers of materials: those of its edges along x, y and z, and of its faces across them. */
export type VoxelRow = Uint32Array;

export interface Voxels {
  readonly model: Model;
  readonly grid: YeeGrid;
  readonly materials: readonly Material[];
  /** Equal rows are one object. */
  readonly rowAt: (j: number, k: number) => VoxelRow;
}

export const VACUUM = 0;
export const METAL = 1;
const FREE_SPACE: Material = { kind: "dielectric", permittivity: 1, conductivity: 0, permeability: 1, sheetFactor: 0 };
const PERFECT: Material = { ...FREE_SPACE, kind: "metal" };

/** Numbers each distinct material. */
class Palette {
  readonly materials: Material[] = [];
  private readonly numbers = new Map<string, number>();

  constructor() {
    this.numberOf(FREE_SPACE);
    this.numberOf(PERFECT);
  }

  numberOf(material: Material): number {
    const { kind, permittivity, conductivity, permeability, sheetFactor } = material;
    const key = kind + [permittivity, conductivity, permeability, sheetFactor].map(Math.fround).join();
    const number = this.numbers.get(key) ?? this.materials.push(material) - 1;
    this.numbers.set(key, number);
    return number;
  }
}

function rowInterner(): (row: VoxelRow) => VoxelRow {
  const known = new Map<number, VoxelRow[]>();
  const bytesOf = (row: VoxelRow): Buffer => Buffer.from(row.buffer);
  return (row) => {
    let hash = 0;
    for (let index = 0; index < row.length; index++) hash = (Math.imul(hash, 31) + (row[index] ?? 0)) | 0;
    const alike = known.get(hash) ?? [];
    const found = alike.find((other) => bytesOf(other).equals(bytesOf(row)));
    if (found) return found;
    const copy = row.slice();
    known.set(hash, [...alike, copy]);
    return copy;
  };
}

/** The sections that one plane of cells is made from. */
interface Level {
  /** The dielectrics a quarter of a cell below the plane, a quarter above it, and half a cell above. */
  readonly below: Section;
  readonly above: Section;
  readonly middle: Section;
  /** All fillings, in the plane and half a cell above. */
  readonly inPlane: Section;
  readonly upright: Section;
}

/** Fills in one row of a plane. */
type RowFiller = (level: Level, j: number, k: number, row: VoxelRow) => void;

/** That of the first lossy sheet, of which the others' are multiples. */
export function sheetImpedanceOf({ fillings }: Model): Complex | undefined {
  return fillings.map(({ medium }) => medium).find((medium) => medium.kind === "sheet")?.impedance;
}

function rowFiller(model: Model, grid: YeeGrid, palette: Palette): RowFiller {
  const { fillings } = model;
  const [nx] = countsOf(grid);
  const width = 4 * nx;
  const media = [FREE_SPACE, ...fillings.map(({ medium }): Material => ({ ...FREE_SPACE, ...medium }))];
  const isMetal = Uint8Array.from(media, ({ kind }) => Number(kind === "metal"));
  const isSheet = Uint8Array.from(media, ({ kind }) => Number(kind === "sheet"));
  const isMagnetic = Uint8Array.from(media, ({ permeability }) => Number(permeability !== 1));
  const pure = Uint32Array.from(media, ({ permittivity, conductivity }) =>
    palette.numberOf({ ...FREE_SPACE, permittivity, conductivity }),
  );

  let lastMixture = { inputs: [-1], number: 0 };
  /** Of the quarters a, b, c and d. The first two and the last two share `u` and `1 − u`; within each pair, `v`. */
  const edge = (a: number, b: number, c: number, d: number, u: number, v: number): number => {
    if (a === b && a === c && a === d) return pure[a] ?? VACUUM;
    // Along an interface, neighbours have the same mixture.
    const inputs = [a, b, c, d, a === c && b === d ? 0 : u, a === b && c === d ? 0 : v];
    if (inputs.every((input, index) => input === lastMixture.inputs[index])) return lastMixture.number;
    const mean = (key: "permittivity" | "conductivity"): number =>
      u * (v * item(media, a)[key] + (1 - v) * item(media, b)[key]) +
      (1 - u) * (v * item(media, c)[key] + (1 - v) * item(media, d)[key]);
    const number = palette.numberOf({
      ...FREE_SPACE,
      permittivity: mean("permittivity"),
      conductivity: mean("conductivity"),
    });
    lastMixture = { inputs, number };
    return number;
  };
  const face = (a: number, b: number, share: number): number => {
    if (!isMagnetic[a] && !isMagnetic[b]) return VACUUM;
    const permeability = 1 / (share / item(media, a).permeability + (1 - share) / item(media, b).permeability);
    return palette.numberOf({ ...FREE_SPACE, permeability });
  };
  /** The share of each dual cell that lies before its line. */
  const [sharesX = [], sharesY = [], sharesZ = []] = grid.map(({ before, duals }) =>
    before.map((cell, index) => cell / 2 / item(duals, index)),
  );

  const [resistance = 1] = sheetImpedanceOf(model) ?? [];
  const multiples = [
    0,
    ...fillings.map(({ medium }) => (medium.kind === "sheet" ? medium.impedance[0] / resistance : 0)),
  ];
  const sheetsByLevel = grid[2].duals.map((height) =>
    multiples.map((multiple) =>
      [1, 2].map((factor) =>
        palette.numberOf({ ...FREE_SPACE, kind: "sheet", sheetFactor: factor * multiple * height }),
      ),
    ),
  );

  return ({ below, above, middle, inPlane, upright }, j, k, row) => {
    const v = item(sharesY, j);
    const w = item(sharesZ, k);
    const sheets = item(sheetsByLevel, k);
    const conducts = (sample: number): boolean =>
      Boolean(isMetal[inPlane[sample] ?? 0] || isSheet[inPlane[sample] ?? 0]);
    /** A sheet fills half of its outermost dual cell. */
    const sheet = (sample: number, across: number): number =>
      item(item(sheets, inPlane[sample] ?? 0), conducts(sample - across) && conducts(sample + across) ? 0 : 1);
    for (let i = 0; i < nx; i++) {
      const u = sharesX[i] ?? 0;
      const node = (4 * j + 1) * width + 4 * i + 1;
      const alongX = node + 2;
      const alongY = node + 2 * width;
      const onX = inPlane[alongX] ?? 0;
      const onY = inPlane[alongY] ?? 0;
      if (isMetal[onX]) row[6 * i] = METAL;
      else if (isSheet[onX]) row[6 * i] = sheet(alongX, 4 * width);
      else
        row[6 * i] = edge(
          below[alongX - width] ?? 0,
          below[alongX + width] ?? 0,
          above[alongX - width] ?? 0,
          above[alongX + width] ?? 0,
          w,
          v,
        );
      if (isMetal[onY]) row[6 * i + 1] = METAL;
      else if (isSheet[onY]) row[6 * i + 1] = sheet(alongY, 4);
      else
        row[6 * i + 1] = edge(
          below[alongY - 1] ?? 0,
          below[alongY + 1] ?? 0,
          above[alongY - 1] ?? 0,
          above[alongY + 1] ?? 0,
          w,
          u,
        );
      if (isMetal[upright[node] ?? 0]) row[6 * i + 2] = METAL;
      else
        row[6 * i + 2] = edge(
          middle[node - width - 1] ?? 0,
          middle[node - width + 1] ?? 0,
          middle[node + width - 1] ?? 0,
          middle[node + width + 1] ?? 0,
          v,
          u,
        );
      row[6 * i + 3] = face(middle[alongY - 1] ?? 0, middle[alongY + 1] ?? 0, u);
      row[6 * i + 4] = face(middle[alongX - width] ?? 0, middle[alongX + width] ?? 0, v);
      row[6 * i + 5] = face(below[alongY + 2] ?? 0, above[alongY + 2] ?? 0, w);
    }
  };
}

/** The time step leaves the edges in a wall alone, and those beyond the last line. */
function closeWalls(
  { walls }: Model,
  [nx, ny, nz]: readonly [number, number, number],
  j: number,
  k: number,
  row: VoxelRow,
): void {
  // Mur's condition overwrites the ends of a row, so they may be like their neighbours, which keeps a row of air uniform.
  row[6 * (nx - 1)] = item(row, 6 * (nx - 2));
  for (const [side, end, inner] of [
    [0, 0, 1],
    [1, nx - 1, nx - 2],
  ] as const) {
    for (const axis of [1, 2]) row[6 * end + axis] = walls[0][side] === "mur" ? item(row, 6 * inner + axis) : METAL;
  }
  const short = (...axes: AxisIndex[]): void => {
    for (const axis of axes) for (let i = 0; i < nx; i++) row[6 * i + axis] = METAL;
  };
  if (j === 0) short(0, 2);
  if (k === 0) short(0, 1);
  if (j === ny - 1 || k === nz - 1) short(0, 1, 2);
}

export function voxelsOf(model: Model): Voxels {
  const grid = yeeGridOf(model);
  const counts = countsOf(grid);
  const [nx, ny, nz] = counts;
  const palette = new Palette();
  const fill = rowFiller(model, grid, palette);
  const intern = rowInterner();
  const dielectricsAt = sectionPainter(grid, model.fillings, 3, ({ medium }) => medium.kind === "dielectric");
  const allAt = sectionPainter(grid, model.fillings, 2, () => true);
  const rows = new Array<VoxelRow>(ny * nz);
  const row = new Uint32Array(6 * nx);
  let last: Level | undefined;
  for (const [k, z] of grid[2].lines.entries()) {
    const cell = item(grid[2].cells, k);
    const level: Level = {
      below: dielectricsAt(z - item(grid[2].before, k) / 4),
      above: dielectricsAt(z + cell / 4),
      middle: dielectricsAt(z + cell / 2),
      inPlane: allAt(z),
      upright: allAt(z + cell / 2),
    };
    const isLikeLast = k > 1 && k < nz - 1 && last?.below === level.middle && last.inPlane === level.upright;
    for (let j = 0; j < ny; j++) {
      if (!isLikeLast) {
        fill(level, j, k, row);
        closeWalls(model, counts, j, k, row);
      }
      rows[j * nz + k] = isLikeLast ? item(rows, j * nz + k - 1) : intern(row);
    }
    last = level;
  }
  return { model, grid, materials: palette.materials, rowAt: (j, k) => item(rows, j * nz + k) };
}

/** Of an edge, or with `component` from 3 to 5 of a face. */
export function materialAt({ materials, rowAt }: Voxels, component: number, i: number, j: number, k: number): Material {
  return item(materials, item(rowAt(j, k), 6 * i + component));
}
