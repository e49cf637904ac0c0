// Which of an element's sizes would ease a poor match, found by moving each and solving again.
import type { Design } from "../design/schema.ts";
import { elementBasis, elementKindOf } from "../elements/chosen.ts";
import { unlessRefused } from "../errors.ts";
import { planOf } from "../fixture/mounting.ts";
import { round } from "../numbers.ts";
import { magnitude } from "../rf/complex.ts";
import { partFeed } from "../simulate/part-feeds.ts";
import { traceOf } from "../simulate/result.ts";
import { type Drawn, drawnAlone, type Modelling, modelOf } from "./model.ts";
import type { Easing } from "./prediction.ts";
import { solvedBand } from "./span.ts";
import { sweepOf } from "./sweep.ts";

/** The share by which a size is moved. A patch's length acts far more strongly than the others. */
function stepOf(key: string): number {
  return key === "patch_length" ? 0.005 : 0.06;
}

/** In a larger array, one element stands for all. */
const MOST_ELEMENTS = 24;
/** A key is named if it gains this share of what the best one does. */
const WORTH_NAMING = 1 / 3;

function redrawn(drawn: Drawn, design: Design): Drawn {
  if (drawn.feeds.flatMap(({ elements }) => elements).length <= MOST_ELEMENTS)
    return { ...drawn, ...planOf(design), design };
  return drawnAlone(design, partFeed(design, "element"));
}

export function easingsOf(drawn: Drawn, modelling: Modelling): Easing[] {
  const { design } = drawn;
  /** The least share of the power that is accepted in the band. */
  const acceptedWith = (sizes: object): number =>
    unlessRefused(() => {
      const model = modelOf(redrawn(drawn, { ...design, element: { ...design.element, ...sizes } }), modelling);
      return Math.min(
        ...traceOf(sweepOf(model, solvedBand(design))).values.map((reflection) => 1 - magnitude(reflection) ** 2),
      );
    }) ?? 0;
  const base = acceptedWith({});
  const knobs = elementKindOf(design).knobs(design.element, elementBasis(design));
  const tried = knobs
    .filter(({ index, isReserve }) => index === undefined && !isReserve)
    .flatMap(({ key, start }) => {
      for (const [verb, sign] of [
        ["increase", 1],
        ["reduce", -1],
      ] as const) {
        const gain = acceptedWith({ [key]: round(start * (1 + sign * stepOf(key)), 3) }) - base;
        if (gain > 0) return [{ key: `element.${key}`, verb, gain }];
      }
      return [];
    });
  const best = Math.max(...tried.map(({ gain }) => gain));
  return tried
    .filter(({ gain }) => gain >= WORTH_NAMING * best)
    .sort((a, b) => b.gain - a.gain)
    .map(({ key, verb }) => ({ key, verb }));
}
