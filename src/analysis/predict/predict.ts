// A full prediction: the S-parameters over the span, and the far field and patch currents at the centre frequency.

import { messageOf } from "../../base/errors.ts";
import { range, sum } from "../../base/lists.ts";
import { inSteps } from "../../base/progress.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { OutOfRange } from "../moment/range.ts";
import { hasSeveralInputs } from "../result/solution.ts";
import { drivenAt } from "./driven.ts";
import { bandPointOf, builtOf, farFieldOf } from "./far-field.ts";
import { type Drawn, type Modelling, modelOf } from "./model.ts";
import { feedLossOf, patchCurrents, resonanceOf } from "./patches.ts";
import type { Outcome, Prediction } from "./prediction.ts";
import { solvedBand, sweptFrequencies } from "./span.ts";
import { sweepOf } from "./sweep.ts";
import { uncertaintyOf } from "./uncertainty.ts";

export function predict(drawn: Drawn, modelling: Modelling = {}): Prediction {
  const { antenna, feeds } = drawn;
  const { isBare = false } = modelling;
  const model = modelOf(drawn, modelling);
  const elementCount = sum(feeds.map((feed) => feed.elements.length));
  const frequencies = sweptFrequencies(antenna, elementCount);
  const parameters = inSteps(frequencies.length, (step) => sweepOf(model, frequencies, step));
  if (!parameters.s.flat(3).every(Number.isFinite)) throw new OutOfRange("its equations have no solution");
  const unknowns = sum(
    [...new Set(model.network.pieces.map(({ block }) => block.piece))].map((piece) => piece.unknowns),
  );
  const circuit = { isBare, hasLaunch: model.hasLaunch, unknowns, reference: SYSTEM_IMPEDANCE, ...parameters };
  if (elementCount === 0) return circuit;

  // Each of several ports has its embedded pattern, and the first stands for all. The currents are shown with all driven.
  const inputs = hasSeveralInputs(antenna) ? [0] : undefined;
  const centre = drivenAt(model, antenna.frequency, inputs);
  const { s11: _, ...patternTargets } = antenna.targets;
  const otherPorts = inputs ? range(feeds.length).slice(1) : [];
  const edges = Object.keys(patternTargets).length > 0 ? solvedBand(antenna) : [];
  const farField = farFieldOf(model, centre);
  const feedLoss = feedLossOf(model, centre);
  return {
    ...circuit,
    farField,
    ...(inputs && {
      otherFarFields: otherPorts.map((port) => farFieldOf(model, drivenAt(model, antenna.frequency, [port]))),
    }),
    antenna: {
      band: [centre, ...edges.map((edge) => drivenAt(model, edge, inputs))].map((driven) => bandPointOf(model, driven)),
      patches: patchCurrents(model, inputs ? drivenAt(model, antenna.frequency) : centre),
      feedLoss,
      hasEdges: builtOf(model)(centre) !== undefined,
      uncertainty: uncertaintyOf(model, centre, farField, feedLoss),
      resonance: resonanceOf(model, parameters.frequencies),
    },
  };
}

/** A design that the solver cannot take, for whatever cause, is still drawn and checked. */
export function outcomeOf(drawn: Drawn, modelling?: Modelling): Outcome {
  try {
    return predict(drawn, modelling);
  } catch (error) {
    if (error instanceof OutOfRange) return { obstacle: error.message };
    return { obstacle: `it met an internal error (${messageOf(error)}), which you might report with the design file` };
  }
}
