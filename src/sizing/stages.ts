// The stages of the sizing, from the parts to the whole. Each says all that it reads, so an edit repeats only those that it touches.
import { type Found, inSection } from "../design/knob.ts";
import { handOf, isCircular, isRotated } from "../design/polarization.ts";
import type { Design, Laminate } from "../design/schema.ts";
import { type Axis, feedAxis, isSeries, tiltSine, UNTRIMMED } from "../design/weights.ts";
import {
  arrangementOf,
  elementBasis,
  elementKindOf,
  isChain,
  isUpright,
  keysWith,
  lineLaminate,
  mediumOf,
} from "../elements/chosen.ts";
import { connectorOf } from "../launches/chosen.ts";
import { hasPart } from "../layout/feed.ts";
import { flatten } from "../load/keys.ts";
import type { Brief } from "../synthesis/resolve.ts";
import { sizeChain } from "./chain.ts";
import { sizeCircular } from "./circular.ts";
import { type Junction, junctionKnobs, sizeJunction } from "./junctions.ts";
import { matchKnobs, sizeMatch } from "./match.ts";
import { sizeResonance } from "./resonance.ts";
import { drawnArray, standIn } from "./stand-in.ts";
import { elementKnobs, roomyDesign, type Task, taskOf, unlessImpossible } from "./task.ts";
import { mayNeedTrims, sizeTrims } from "./trims.ts";

/** Gives what `work` finds, or what it found before for the same `inputs`. `what` names it to the user. */
export type Remember = (what: string, inputs: unknown, work: () => Found) => Found;

type Given = Brief["given"];
type Stage = (task: Task, given: Given, remember: Remember) => Found;

/** A longer chain has too many sizes to search, and keeps those that the search would start from. */
export const LONGEST_CHAIN = 24;

function physicsOf({ permittivity, thickness, loss_tangent, copper, roughness }: Laminate): number[] {
  return [permittivity, thickness, loss_tangent, copper, roughness];
}

function linesOf(design: Design): unknown[] {
  const { frequency, network, rules } = design;
  const { cover } = mediumOf(design);
  return [frequency, physicsOf(lineLaminate(design)), cover, network.line_width, network.line_model, rules.min_trace];
}

function elementOf(design: Design, given: Given): unknown[] {
  const { element, rules } = design;
  return [
    linesOf(design),
    physicsOf(elementBasis(design).patchLaminate),
    element,
    given.element,
    arrangementOf(design),
    isUpright(design) && connectorOf(design).upright,
    handOf(design.array.polarization),
    rules.min_gap,
    rules.etch_compensation,
  ];
}

function arrayOf(design: Design, given: Given): unknown[] {
  const { bandwidth, array, network, ground, rules } = design;
  return [
    elementOf(design, given),
    bandwidth,
    array,
    network,
    ground,
    design.board.feed_edge,
    rules.min_line_spacing,
    given.array,
    given.network,
    given.ground,
  ];
}

function hasJunction(design: Design, junction: Junction): boolean {
  const { kind } = design.coupon;
  if (kind !== "none") return kind === "divider" || (kind === "bend-90" && junction === "bend");
  return (
    unlessImpossible(() =>
      hasPart(
        drawnArray(
          standIn(design, { x: 2, y: 2, ...(isSeries(design.network) && { [feedAxis(design.array)]: Infinity }) }),
        ),
        junction,
      ),
    ) ?? false
  );
}

function junctionStage(junction: Junction): Stage {
  return (task, given, remember) => {
    const { design } = task;
    const knobs = junctionKnobs(task, junction);
    if (knobs.every(({ isReserve }) => isReserve) || !hasJunction(design, junction)) return {};
    const { divider, transformer_width, transformer_length, junction_width, junction_length, notch_depth } =
      design.network;
    const shape = [
      divider,
      transformer_width,
      transformer_length,
      junction_width,
      junction_length,
      notch_depth,
      given.network.taper_length,
    ];
    return remember(`the ${junction}s`, [linesOf(design), knobs, junction === "divider" && shape], () =>
      sizeJunction(task, junction),
    );
  };
}

/** `lone` is the task of one element. `ceilings` are the most that some keys may be. */
function solveLone(lone: Task, given: Given, remember: Remember, coupling = 1, ceilings: Found = {}): Found {
  if (!lone.isFree("element.patch_length")) return {};
  const inputs = [elementOf(lone.design, given), elementKnobs(lone), coupling, ceilings];
  return remember("the element", inputs, () =>
    isCircular(lone.design.array) ? sizeCircular(lone, ceilings) : sizeResonance(lone, coupling, ceilings),
  );
}

function loneTask({ design }: Task, given: Given, isFree: Task["isFree"]): Task {
  const network = { ...given.network, ...UNTRIMMED, topology: "corporate", ports: "one", routing: "h-tree" } as const;
  return taskOf(
    { ...given, array: isCircular(design.array) ? { polarization: design.array.polarization } : {}, network },
    { ...design, bandwidth: 0 },
    isFree,
  );
}

function freeSizes({ isFree }: Task, sizes: Partial<Design["element"]> = {}): Found {
  return Object.fromEntries(Object.entries(inSection("element", sizes)).filter(([key]) => isFree(key)));
}

const elementStage: Stage = (task, given, remember) => {
  const { design } = task;
  if (!arrangementOf(design).patches || isChain(design)) return {};
  const lone = loneTask(task, given, task.isFree);
  const [free, values] = [solveLone(lone, given, remember), flatten(design)];
  if (roomyDesign(task, free)) return free;
  const bulky = [...keysWith(design, "takesRoom"), "element.patch_width"];
  return solveLone(lone, given, remember, 1, Object.fromEntries(bulky.map((key) => [key, Number(values.get(key))])));
};

const chainStartStage: Stage = (task, given, remember) => {
  const { design, isFree } = task;
  if (!arrangementOf(design).patches || !isChain(design)) return {};
  const [kind, basis] = [elementKindOf(design), elementBasis(design)];
  const mayList = (key: string): boolean =>
    isFree(key === "pitch" ? `array.pitch_${basis.polarization}` : `element.${key}`);
  const startFrom = (lone: Task): Found =>
    freeSizes(task, kind.chainStart?.(design.element, lone.design.element, basis, mayList));
  if (Object.keys(startFrom(task)).length === 0) return {};
  const lone = loneTask(task, given, (key) => isFree(key) && key !== "element.patch_width");
  const [matched, share] = [lone.with(solveLone(lone, given, remember)), 1 / basis.amplitudes.length];
  if (!kind.weakened) return startFrom(matched);
  const weak = lone.with(freeSizes(lone, kind.weakened(matched.design.element, share)));
  return startFrom(weak.with(solveLone(weak, given, remember, share)));
};

const matchStage: Stage = (task, given, remember) => {
  const { design } = task;
  // Rotated elements' errors cancel at the input and in the beam, so the array cannot tell what would mend them.
  const knobs = arrangementOf(design).patches && !isRotated(design) ? matchKnobs(task) : [];
  if (knobs.length === 0 || elementBasis(design).amplitudes.length > LONGEST_CHAIN) return {};
  return remember("the match", [arrayOf(design, given), knobs], () => (isChain(design) ? sizeChain : sizeMatch)(task));
};

function trimStage(axis: Axis): Stage {
  return (task, given, remember) => {
    const { design, isFree } = task;
    const free = [`network.level_trims_${axis}`, `network.phase_trims_${axis}`].filter(isFree);
    if (free.length === 0 || !mayNeedTrims(design, axis)) return {};
    return remember(`the ${axis === "x" ? "columns" : "rows"}' currents`, [arrayOf(design, given), free], () =>
      sizeTrims(task, axis),
    );
  };
}

/** A tilt's lines are unequal, so the elements' reflections turn the beam until they are matched. */
function tiltStage(axis: Axis): Stage {
  return (task, ...rest) => (tiltSine(task.design.array, axis) === 0 ? {} : trimStage(axis)(task, ...rest));
}

export const STAGES: readonly Stage[] = [
  junctionStage("bend"),
  junctionStage("divider"),
  elementStage,
  chainStartStage,
  trimStage("x"),
  trimStage("y"),
  matchStage,
  tiltStage("x"),
  tiltStage("y"),
];
