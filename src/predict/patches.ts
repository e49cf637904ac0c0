// What the solution says of each element.
import { isSeries } from "../design/weights.ts";
import { type Bounds, boundsOf, mm, point, within } from "../geometry/point.ts";
import type { Element } from "../layout/feed.ts";
import { item, leastBy, range, sum } from "../lists.ts";
import { entryOf } from "../moment/matrix.ts";
import type { CurrentSheet } from "../moment/piece.ts";
import { inPiece, onBoard } from "../moment/placement.ts";
import { responseOf } from "../moment/response.ts";
import { degrees, round } from "../numbers.ts";
import { type Complex, divide, magnitude, phaseOf, total } from "../rf/complex.ts";
import { coAndCross } from "../simulate/polarization.ts";
import { waveAt } from "./circuit.ts";
import { pieceSources, type Source } from "./currents.ts";
import type { Driven } from "./far-field.ts";
import type { Model } from "./model.ts";
import type { PieceMember } from "./network.ts";
import type { PatchCurrent } from "./prediction.ts";
import type { State, Tuned } from "./tuned.ts";

/** About this many samples of the current are kept of the whole array, and at most this many along a patch's side. */
const SAMPLES = { all: 4096, side: 12 };

function elementPieces({ network }: Model): PieceMember[] {
  return network.pieces.filter(({ block }) => block.elements.length > 0);
}

/** The piece's outermost copper in front, which holds the patches. */
function patchSheet(member: PieceMember, tuned: Tuned, state: State): { sheet: CurrentSheet; sources: Source[] } {
  const { sheets } = member.block.piece;
  const sheet = leastBy(sheets, ({ level }) => (level.kind === "copper" ? -level.face : Infinity));
  return { sheet, sources: item(pieceSources(member, tuned, state), sheets.indexOf(sheet)) };
}

export function patchSources(model: Model, tuned: Tuned, state: State): Map<Element, Source[]> {
  return new Map(
    elementPieces(model).flatMap((member) => {
      const { sheet, sources } = patchSheet(member, tuned, state);
      return member.block.elements.map((element) => {
        const bounds = boundsOf(element.patch);
        const own = sources.filter((_, cell) =>
          within(onBoard(member.block.placement, item(sheet.cells, cell).centre), bounds),
        );
        return [element, own] as const;
      });
    }),
  );
}

/** The integral of each patch's current in the wanted polarization. */
export function momentsOf(model: Model, tuned: Tuned, state: State): Map<Element, Complex> {
  const { polarization } = model.design.array;
  // At broadside, in the plane xz, θ̂ is x̂ and φ̂ is ŷ.
  const wanted = ({ alongX, alongY }: Source): Complex =>
    coAndCross({ theta: alongX, phi: alongY }, polarization, "x").co;
  return new Map([...patchSources(model, tuned, state)].map(([element, own]) => [element, total(own.map(wanted))]));
}

/** In A/mm; nil where there is no copper. */
function densitiesOver(
  { left, right, bottom, top }: Bounds,
  count: number,
  member: PieceMember,
  { sheet, sources }: ReturnType<typeof patchSheet>,
): number[] {
  return range(count * count).map((sample) => {
    const [column, row] = [(sample % count) + 0.5, Math.floor(sample / count) + 0.5];
    const own = inPiece(
      member.block.placement,
      point(left + ((right - left) * column) / count, bottom + ((top - bottom) * row) / count),
    );
    const [x, y] = [mm(own.x), mm(own.y)];
    const cell = sheet.cells.findIndex(({ support }) =>
      support.some((tile) => x >= tile.x[0] && x <= tile.x[1] && y >= tile.y[0] && y <= tile.y[1]),
    );
    if (cell < 0) return 0;
    const area = sum(item(sheet.cells, cell).support.map((tile) => (tile.x[1] - tile.x[0]) * (tile.y[1] - tile.y[0])));
    return Math.hypot(magnitude(item(sources, cell).alongX), magnitude(item(sources, cell).alongY)) / area;
  });
}

export function patchCurrents(model: Model, { tuned, state }: Driven): PatchCurrent[] {
  const { design, feeds } = model;
  const solved = momentsOf(model, tuned, state);
  const fed = isSeries(design.network) ? solved : momentsOf(model, tuned, tuned.driveMatched([...feeds.keys()]));
  const count = Math.max(1, Math.min(SAMPLES.side, Math.floor(Math.sqrt(SAMPLES.all / solved.size))));
  const densities = new Map(
    elementPieces(model).flatMap((member) => {
      const onPatches = patchSheet(member, tuned, state);
      return member.block.elements.map(
        (element) => [element, densitiesOver(boundsOf(element.patch), count, member, onPatches)] as const,
      );
    }),
  );
  const highest = [...densities.values()].reduce((most, own) => Math.max(most, ...own), 0);
  const strongest = Math.max(...[...solved.values()].map(magnitude));
  return feeds.flatMap(({ elements }) =>
    elements.map((element): PatchCurrent => {
      const first = item(elements, 0);
      const ratioIn = (moments: Map<Element, Complex>): Complex =>
        divide(moments.get(element) ?? [0, 0], moments.get(first) ?? [1, 0]);
      return {
        amplitude: round(magnitude(solved.get(element) ?? [0, 0]) / strongest, 3),
        phase: round(degrees(phaseOf(ratioIn(solved))), 1),
        phaseError: round(degrees(phaseOf(divide(ratioIn(fed), divide(element.site.drive, first.site.drive)))), 1),
        densities: (densities.get(element) ?? []).map((density) => round(density / highest, 2)),
      };
    }),
  );
}

export function feedLossOf(model: Model, { state, accepted }: Driven): number {
  const ports = elementPieces(model).flatMap(({ port, next }) => range(next.length + 1).map((lead) => port + lead));
  const taken = sum(
    ports.map((port) => magnitude(waveAt(state.incoming, port)) ** 2 - magnitude(waveAt(state.outgoing, port)) ** 2),
  );
  return round(Math.max(0, 10 * Math.log10(accepted / Math.max(taken, 1e-10))), 2);
}

/** A dip that takes under this share of the power may be a stub's, and not the patch's. */
const LEAST_TAKEN = 0.5;

/** Where the element at the end of a line, alone, reflects least. */
export function resonanceOf(model: Model, frequencies: readonly number[]): number | undefined {
  const { piece } = leastBy(elementPieces(model), ({ next }) => next.length).block;
  const reflections = frequencies.map((frequency) => magnitude(entryOf(responseOf(piece, frequency).toWaves, 0, 0)));
  const best = leastBy(range(frequencies.length), (index) => item(reflections, index));
  const isDip = best > 0 && best < frequencies.length - 1 && 1 - item(reflections, best) ** 2 >= LEAST_TAKEN;
  return isDip ? item(frequencies, best) : undefined;
}
