// Each element's excitation, from the solved currents. A patch's amplitude and phase are those of its dipole moment
//
//   p = ∫∫ J·ê* dS
//
// over the patch, where ê is the co-polar unit vector. It is proportional to the patch's co-polar field at broadside.

import { chainLength } from "../../antenna/elements/element.ts";
import type { Element } from "../../antenna/network/feed.ts";
import { drivenEnvelope } from "../../antenna/network/feed.ts";
import { type Bounds, boundsOf, mm, point, within } from "../../base/geometry/point.ts";
import { item, leastBy, memberWhere, range, sum } from "../../base/lists.ts";
import { degrees, round } from "../../base/numbers.ts";
import { type Complex, divide, magnitude, phaseOf, total } from "../../base/rf/complex.ts";
import { entryOf } from "../moment/matrix.ts";
import type { CurrentSheet } from "../moment/piece.ts";
import { pointInPiece, pointOnBoard } from "../moment/placement.ts";
import { responseOf } from "../moment/response.ts";
import { coAndCross, polarizationOfPort } from "../result/polarization.ts";
import { portNumbers, waveAt } from "./circuit.ts";
import { type CurrentMoment, pieceSources } from "./currents.ts";
import type { DrivenAntenna } from "./driven.ts";
import type { Model } from "./model.ts";
import { holdsElements } from "./netlist.ts";
import type { PieceComponent } from "./network.ts";
import type { NetworkAtFrequency, NetworkState } from "./network-at-frequency.ts";
import type { PatchCurrent } from "./prediction.ts";

/** About this many samples of the current are kept of the whole array, and at most this many along a patch's side. */
const SAMPLES = { all: 4096, side: 12 };

function elementPieces({ network }: Model): PieceComponent[] {
  return network.pieces.filter(({ block }) => holdsElements(block));
}

/** The piece's copper on the layer of its driven patches. */
function patchSheet(
  { faces }: Model,
  component: PieceComponent,
  atFrequency: NetworkAtFrequency,
  state: NetworkState,
): { sheet: CurrentSheet; sources: CurrentMoment[] } {
  const { sheets } = component.block.piece;
  const driven = item(item(component.block.elements, 0).radiators, 0);
  const sheet = memberWhere(sheets, ({ level }) => level.kind === "copper" && level.face === faces.get(driven.layer));
  return { sheet, sources: item(pieceSources(component, atFrequency, state), sheets.indexOf(sheet)) };
}

export function patchSources(
  model: Model,
  atFrequency: NetworkAtFrequency,
  state: NetworkState,
): Map<Element, CurrentMoment[]> {
  return new Map(
    elementPieces(model).flatMap((component) => {
      const { sheet, sources } = patchSheet(model, component, atFrequency, state);
      return component.block.elements.map((element) => {
        const bounds = boundsOf(drivenEnvelope(element));
        const onPatch = sources.filter((_, cell) =>
          within(pointOnBoard(component.block.placement, item(sheet.cells, cell).centre), bounds),
        );
        return [element, onPatch] as const;
      });
    }),
  );
}

/** Each patch's co-polar dipole moment p. */
export function dipoleMomentsOf(
  model: Model,
  atFrequency: NetworkAtFrequency,
  state: NetworkState,
): Map<Element, Complex> {
  return new Map(
    [...patchSources(model, atFrequency, state)].map(([element, sources]) => {
      const polarization = polarizationOfPort(model.antenna, element.port);
      // At broadside, in the plane xz, θ̂ is x̂ and φ̂ is ŷ.
      const coPolar = ({ alongX, alongY }: CurrentMoment): Complex =>
        coAndCross({ theta: alongX, phi: alongY }, polarization, "x").co;
      return [element, total(sources.map(coPolar))];
    }),
  );
}

/** The surface current density on `count` × `count` points, in A/mm. Zero where there is no copper. */
function densitiesOver(
  { left, right, bottom, top }: Bounds,
  count: number,
  component: PieceComponent,
  { sheet, sources }: ReturnType<typeof patchSheet>,
): number[] {
  return range(count * count).map((sample) => {
    const column = (sample % count) + 0.5;
    const row = Math.floor(sample / count) + 0.5;
    const local = pointInPiece(
      component.block.placement,
      point(left + ((right - left) * column) / count, bottom + ((top - bottom) * row) / count),
    );
    const x = mm(local.x);
    const y = mm(local.y);
    const cell = sheet.cells.findIndex(({ support }) =>
      support.some((tile) => x >= tile.x[0] && x <= tile.x[1] && y >= tile.y[0] && y <= tile.y[1]),
    );
    if (cell < 0) return 0;
    const area = sum(item(sheet.cells, cell).support.map((tile) => (tile.x[1] - tile.x[0]) * (tile.y[1] - tile.y[0])));
    return Math.hypot(magnitude(item(sources, cell).alongX), magnitude(item(sources, cell).alongY)) / area;
  });
}

export function patchCurrents(model: Model, { atFrequency, state }: DrivenAntenna): PatchCurrent[] {
  const { antenna, feeds } = model;
  const dipoleMoments = dipoleMomentsOf(model, atFrequency, state);
  // What the feed alone delivers. Matched loads in place of series elements would cut off all but the first.
  const fromFeedAlone =
    chainLength(antenna.element) > 1
      ? dipoleMoments
      : dipoleMomentsOf(model, atFrequency, atFrequency.driveMatched([...feeds.keys()]));
  const count = Math.max(1, Math.min(SAMPLES.side, Math.floor(Math.sqrt(SAMPLES.all / dipoleMoments.size))));
  const densities = new Map(
    elementPieces(model).flatMap((component) => {
      const onPatches = patchSheet(model, component, atFrequency, state);
      return component.block.elements.map(
        (element) => [element, densitiesOver(boundsOf(drivenEnvelope(element)), count, component, onPatches)] as const,
      );
    }),
  );
  const peakDensity = [...densities.values()].reduce((peak, samples) => Math.max(peak, ...samples), 0);
  const peakMoment = Math.max(...[...dipoleMoments.values()].map(magnitude));
  return feeds.flatMap(({ elements }) =>
    elements.map((element): PatchCurrent => {
      const first = item(elements, 0);
      const relativeToFirst = (moments: Map<Element, Complex>): Complex =>
        divide(moments.get(element) ?? [0, 0], moments.get(first) ?? [1, 0]);
      return {
        amplitude: round(magnitude(dipoleMoments.get(element) ?? [0, 0]) / peakMoment, 3),
        phase: round(degrees(phaseOf(relativeToFirst(dipoleMoments))), 1),
        phaseError: round(
          degrees(phaseOf(divide(relativeToFirst(fromFeedAlone), divide(element.site.drive, first.site.drive)))),
          1,
        ),
        densities: (densities.get(element) ?? []).map((density) => round(density / peakDensity, 2)),
      };
    }),
  );
}

/** In dB: the accepted power over the net power into the elements, Σ (|a|² − |b|²) at their ports. */
export function feedLossOf(model: Model, { state, acceptedPower }: DrivenAntenna): number {
  const ports = elementPieces(model).flatMap(portNumbers);
  const deliveredPower = sum(
    ports.map((port) => magnitude(waveAt(state.incident, port)) ** 2 - magnitude(waveAt(state.reflected, port)) ** 2),
  );
  return round(Math.max(0, 10 * Math.log10(acceptedPower / Math.max(deliveredPower, 1e-10))), 2);
}

/** A dip with 1 − |Γ|² under this may be a stub's resonance, and not the patch's. */
const MIN_ACCEPTED_FRACTION = 0.5;

/** The frequency of least |Γ| for the element at the end of a line, in isolation. */
export function resonanceOf(model: Model, frequencies: readonly number[]): number | undefined {
  const { piece } = leastBy(elementPieces(model), ({ portCount }) => portCount).block;
  const reflections = frequencies.map((frequency) =>
    magnitude(entryOf(responseOf(piece, frequency).toIncomingWaves, 0, 0)),
  );
  const best = leastBy(range(frequencies.length), (index) => item(reflections, index));
  const isDip = best > 0 && best < frequencies.length - 1 && 1 - item(reflections, best) ** 2 >= MIN_ACCEPTED_FRACTION;
  return isDip ? item(frequencies, best) : undefined;
}
