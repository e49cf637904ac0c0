// Solves a piece at the three anchors, and keeps the few currents that it answers with.
// At any other frequency only their amplitudes are solved for.
import { type Mm, mm, type Point } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { total, ZERO } from "../rf/complex.ts";
import type { Support } from "./averages.ts";
import { COAXIAL_MODE, coaxialBorder } from "./coaxial-lead.ts";
import type { Anchors, Green } from "./green.ts";
import { rowProducts, solvedSymmetric } from "./large-matrix.ts";
import { waveOn } from "./lead.ts";
import { type Mode, modesOf } from "./line-mode.ts";
import {
  addMultiple,
  blend,
  blockOf,
  entryOf,
  fromRows,
  type Matrix,
  matrixOf,
  orthonormal,
  product,
  rowsOf,
  solved,
  transposed,
  zeros,
} from "./matrix.ts";
import { type Interactions, interactionsOf, reactionsOf } from "./reactions.ts";
import { ALONG, type Current, OUTFLOW } from "./rooftops.ts";
import { isCoaxial, type Lead, type Meshed, type Meshing, meshed, type Shapes } from "./shapes.ts";
import type { Level } from "./spectra.ts";
import { inWorkspace } from "./workspace.ts";

/** The kept currents on one level, without the leads. */
export interface CurrentSheet {
  readonly level: Level;
  readonly cells: readonly { readonly centre: Point; readonly support: Support }[];
  /** A row for each current. Each cell has three columns: its outflow, and its moments along x and y. */
  readonly moments: Matrix;
}

export interface Piece {
  readonly anchors: Anchors;
  /** How many were solved for. */
  readonly unknowns: number;
  /** At each anchor: a row for each test and a column for each source. Both are the currents, the outgoing waves and the incoming. */
  readonly reactions: readonly Matrix[];
  /** A lead's `length` is from its port to where its waves are referred to in `reactions`. */
  readonly leads: readonly (Lead & { readonly modes: readonly Mode[]; readonly length: Mm })[];
  readonly sheets: readonly CurrentSheet[];
}

/** A solution that is this near to those before it adds nothing. */
const REDUNDANT = 1e-4;

/** Galerkin's equations at one anchor. Rows are sources. The waves, and their tests, are the outgoing ones and then the incoming. */
interface Equations {
  readonly rooftops: Matrix;
  readonly wavesOnRooftops: Matrix;
  readonly testsOnRooftops: Matrix;
  readonly wavesOnTests: Matrix;
}

function equationsAt(
  { sheets, currents, leads }: Meshed,
  interactions: Interactions,
  modes: readonly Mode[],
  anchor: number,
  frequency: number,
): Equations {
  const waves = (use: "source" | "test"): Current[] =>
    (["outgoing", "incoming"] as const).flatMap((way) =>
      leads.map(({ level, tail }, lead) => ({
        level,
        moments: waveOn(tail, item(sheets, level).cells, item(modes, lead), frequency, way, use),
      })),
    );
  const [count, tests] = [currents.length, waves("test")];
  const rooftops = reactionsOf(interactions, anchor, currents, currents);
  if (leads.length === 0) return { rooftops, ...coaxialBorder(count) };
  const border = reactionsOf(interactions, anchor, [...waves("source"), ...tests], [...currents, ...tests]);
  return {
    rooftops,
    wavesOnRooftops: blockOf(border, 0, tests.length, 0, count),
    testsOnRooftops: blockOf(border, tests.length, tests.length, 0, count),
    wavesOnTests: blockOf(border, 0, tests.length, count, tests.length),
  };
}

/** The rooftops' amplitudes for a wave into each port, and then for each of the `fields`, with all ports matched. */
function solutionsOf(
  { rooftops, wavesOnRooftops, testsOnRooftops, wavesOnTests }: Equations,
  fields: readonly Float64Array[],
): Float64Array[] {
  const [ports, count] = [testsOnRooftops.rows / 2, rooftops.rows];
  const answers = solvedSymmetric(rooftops, fromRows([...rowsOf(wavesOnRooftops), ...fields], count));
  const unbalanced = blend(
    [
      rowProducts(answers, testsOnRooftops),
      fromRows([...rowsOf(wavesOnTests), ...fields.map(() => new Float64Array(0))], 2 * ports),
    ],
    [1, -1],
  );
  const driven = answers.rows - ports;
  const outgoing = solved(
    transposed(blockOf(unbalanced, 0, ports, 0, ports)),
    transposed(blockOf(unbalanced, ports, driven, 0, ports)),
  );
  return rowsOf(
    blend(
      [blockOf(answers, ports, driven, 0, count), product(transposed(outgoing), blockOf(answers, 0, ports, 0, count))],
      [1, -1],
    ),
  );
}

/** What a neighbour's field is like: even along x or y, on each level that is not just a line's. */
function evenFields({ sheets, currents, leads }: Meshed): Float64Array[] {
  const levels = range(sheets.length).filter((level) => item(sheets, level).level.kind !== "via");
  const apart = levels.filter((level) => leads.every((lead) => lead.level !== level));
  return (apart.length > 0 ? apart : levels).flatMap((level) => {
    const own = new Set(item(sheets, level).own);
    return [ALONG.x, ALONG.y].map((along) =>
      Float64Array.from(
        currents.flatMap((current) =>
          current.level === level
            ? total(
                current.moments
                  .filter(({ cell, moment }) => moment === along && own.has(cell))
                  .map(({ value }) => value),
              )
            : ZERO,
        ),
      ),
    );
  });
}

function reducedTo(kept: Matrix, { rooftops, wavesOnRooftops, testsOnRooftops, wavesOnTests }: Equations): Matrix {
  const [own, waves, tests] = [
    rowProducts(kept, rowProducts(kept, rooftops)),
    rowProducts(kept, wavesOnRooftops),
    rowProducts(testsOnRooftops, kept),
  ];
  const count = kept.rows;
  return matrixOf(count + tests.rows, count + waves.columns, (row, column) => {
    if (row < count) return column < count ? entryOf(own, row, column) : entryOf(waves, row, column - count);
    return column < count ? entryOf(tests, row - count, column) : entryOf(wavesOnTests, column - count, row - count);
  });
}

function currentSheets({ sheets, currents }: Meshed, kept: Matrix): CurrentSheet[] {
  const byRooftop = transposed(kept);
  return sheets.flatMap(({ level, cells, own }, index): CurrentSheet[] => {
    const [places, moments] = [new Map(own.map((cell, place) => [cell, place])), zeros(3 * own.length, kept.rows)];
    for (const [rooftop, current] of currents.entries()) {
      for (const { cell, moment, value } of current.level === index ? current.moments : []) {
        const place = places.get(cell);
        if (place !== undefined && moment >= OUTFLOW && moment <= ALONG.y)
          addMultiple(
            moments.values,
            2 * (3 * place + moment) * kept.rows,
            byRooftop.values,
            2 * rooftop * kept.rows,
            kept.rows,
            ...value,
          );
      }
    }
    const shown = own.map((cell) => ({
      centre: item(cells, cell).centre,
      support: item(cells, cell).supports.current,
    }));
    return own.length > 0 ? [{ level, cells: shown, moments: transposed(moments) }] : [];
  });
}

/** `isExposed` says that other pieces' fields will act on it. */
export function solvePiece(shapes: Shapes, green: Green, meshing: Meshing, isExposed: boolean): Piece {
  const mesh = meshed(shapes, meshing, green);
  const leads = shapes.leads.map((lead, index) => {
    if (isCoaxial(lead)) return { ...lead, modes: green.anchors.map(() => COAXIAL_MODE), length: 0 };
    const { tail, length } = item(mesh.leads, index);
    return { ...lead, modes: modesOf(green, tail), length: mm(length) };
  });
  const [low, middle, high] = inWorkspace(() => {
    const interactions = interactionsOf(green, mesh.sheets);
    return green.anchors.map((frequency, anchor) =>
      equationsAt(
        mesh,
        interactions,
        leads.map(({ modes }) => item(modes, anchor)),
        anchor,
        frequency,
      ),
    );
  }) as [Equations, Equations, Equations];
  const solutions = [
    ...solutionsOf(middle, isExposed ? evenFields(mesh) : []),
    ...solutionsOf(low, []),
    ...solutionsOf(high, []),
  ];
  const kept = fromRows(orthonormal(solutions, REDUNDANT), mesh.currents.length);
  return {
    anchors: green.anchors,
    unknowns: mesh.currents.length,
    reactions: [low, middle, high].map((equations) => reducedTo(kept, equations)),
    leads,
    sheets: currentSheets(mesh, kept),
  };
}
