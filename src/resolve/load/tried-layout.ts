// The layout sees only resolved values. Here its refusals learn which key the user gave, and which value would do.

import { compile } from "../../antenna/compile/antenna.ts";
import { layOut, planOf } from "../../antenna/fixture/mounting.ts";
import { FitError } from "../../antenna/fixture/own-frame.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { usualSpace } from "../../antenna/network/array.ts";
import { wholePitchNeeded } from "../../antenna/network/port-groups.ts";
import { pitchNeeded } from "../../antenna/network/room.ts";
import { PITCH_TRIALS, RoomError, widerPitch } from "../../antenna/network/room-error.ts";
import { InputError, type Problem, unlessRefused } from "../../base/errors.ts";
import { AXES, type Axis } from "../../base/geometry/axis.ts";
import type { Mm } from "../../base/lengths.ts";
import { decimal } from "../../base/numbers.ts";
import type { Design } from "../../schema/schema.ts";
import { resolveDesign } from "../synthesis/resolve.ts";
import { withPlaces } from "./evaluate.ts";
import { withWhatFits } from "./fitting.ts";
import type { LoadedDesign } from "./load.ts";

type Pitches = Partial<Record<`pitch_${Axis}`, Mm>>;

/** The plan is quick to make, and is where nearly all refusals arise. */
function refusalOf(design: Design, draw: (antenna: Antenna) => unknown = planOf): InputError | undefined {
  try {
    draw(compile(design));
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function isGiven({ origins }: LoadedDesign, key: string | undefined): boolean {
  const origin = origins.get(key ?? "");
  return origin === "given" || origin === "tuned";
}

/** With closed forms, from which the solver will start again, and with the sizes that it has found. */
function designsAt({ withValues, brief, found }: LoadedDesign, pitches: Pitches): Design[] | undefined {
  const closed = withValues(Object.fromEntries(Object.entries(pitches).map(([key, pitch]) => [`array.${key}`, pitch])));
  if (!closed || Object.keys(found).length === 0) return closed && [closed];
  const given = { ...brief.given, array: { ...brief.given.array, ...pitches } };
  const solved = unlessRefused(() => resolveDesign({ ...brief, given }, found));
  return solved && [closed, solved];
}

/** What a design's pitches must become next, for the rule `routing` to pass and the feed to be drawn. */
function nextPitches(design: Design, refusal: InputError | undefined): Pitches {
  const antenna = compile(design);
  const space = usualSpace(antenna.rules);
  // The room between ports is measured on a drawn group, which may itself lack room.
  const needed = unlessRefused(() => wholePitchNeeded(antenna, space)) ?? pitchNeeded(antenna, space);
  const tight = AXES.filter((axis) => antenna.lattice[axis].pitch < needed[axis]);
  if (tight.length > 0) return Object.fromEntries(tight.map((axis) => [`pitch_${axis}`, needed[axis]]));
  if (!(refusal instanceof RoomError) || !refusal.axis) return {};
  return { [`pitch_${refusal.axis}`]: widerPitch(antenna.lattice[refusal.axis].pitch, refusal.shortfall) };
}

/** Pitches at which the feed has been drawn, and what is still refused with them. */
function fittingPitches(loaded: LoadedDesign): { pitches: Pitches; left: readonly Problem[] } | undefined {
  let pitches: Pitches = {};
  for (let trial = 0; trial < PITCH_TRIALS; trial++) {
    const tried = designsAt(loaded, pitches)?.map((design) => ({ design, refusal: refusalOf(design) }));
    if (!tried) return undefined;
    const wider = tried
      .flatMap(({ design, refusal }) => Object.entries(nextPitches(design, refusal)))
      .filter(([key]) => isGiven(loaded, `array.${key}`))
      .sort(([, a], [, b]) => a - b);
    if (wider.length === 0) {
      const isDrawn = !tried.some(({ refusal }) => refusal instanceof RoomError);
      return isDrawn ? { pitches, left: tried.at(-1)?.refusal?.problems ?? [] } : undefined;
    }
    pitches = { ...pitches, ...Object.fromEntries(wider) };
  }
  return undefined;
}

function pitchProblems(loaded: LoadedDesign, { axis, fault }: RoomError): Problem[] | undefined {
  const fitting = fittingPitches(loaded);
  if (!axis || fitting?.pitches[`pitch_${axis}`] === undefined) return undefined;
  const tooSmall = Object.entries(fitting.pitches).map(([key, pitch]) => ({
    key: `array.${key}`,
    message: `${key === `pitch_${axis}` ? fault : "is too small for the lines between the elements"}; a pitch of ${decimal(pitch)} mm would fit`,
  }));
  return [
    ...tooSmall,
    ...fitting.left.map((problem) => ({ ...problem, message: `at that pitch, ${problem.message}` })),
  ];
}

/** Without one of these it is another antenna, so they are blamed last. */
const ESSENTIAL = ["stackup.name", "array.polarization", "element.feed", "array.rows", "array.columns"];

/** A key that the user gave, and without which the design is laid out. */
function causeOf({ design, typed, withValues }: LoadedDesign): Problem[] {
  const draw = refusalOf(design) ? planOf : layOut;
  const cause = typed
    .toSorted((a, b) => ESSENTIAL.indexOf(a) - ESSENTIAL.indexOf(b))
    .find((key) => {
      const without = withValues({ [key]: "auto" });
      return without !== undefined && refusalOf(without, draw) === undefined;
    });
  return cause ? [{ key: cause, message: "is the cause of that; the design can be laid out with auto here" }] : [];
}

function withTriedAdvice(loaded: LoadedDesign, error: InputError): InputError {
  if (error instanceof FitError) return withWhatFits(loaded.design, error);
  const namesGivenKey = error.problems.some(({ key }) => isGiven(loaded, key));
  const isPitch = error instanceof RoomError && error.axis !== undefined;
  const pitches = isPitch && namesGivenKey ? pitchProblems(loaded, error) : undefined;
  if (pitches) return new InputError(...pitches);
  if (!isPitch) return namesGivenKey ? error : new InputError(...error.problems, ...causeOf(loaded));
  const noPitch = { key: `array.pitch_${error.axis}`, message: `${error.fault}, and no wider pitch was found to fit` };
  return new InputError(noPitch, ...causeOf(loaded));
}

/** Throws `InputError`, with the place of each key, and with advice that has been tried. */
export function triedLayout(loaded: LoadedDesign): Layout {
  return withPlaces(loaded.places, () => {
    try {
      return layOut(compile(loaded.design));
    } catch (error) {
      throw error instanceof InputError ? withTriedAdvice(loaded, error) : error;
    }
  });
}
