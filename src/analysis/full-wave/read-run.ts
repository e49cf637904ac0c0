// From the solver's output to a result. With port j driven, and the voltage waves V⁺ and V⁻ on lines of admittance Y,
//
//   Sᵢⱼ = (Vᵢ⁻ / Vⱼ⁺)·√(Yᵢ / Yⱼ)
//
// See Pozar, Microwave Engineering, on the generalized scattering matrix.

import { item, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { type Complex, divide, renormalized, scaled } from "../../base/rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import type { Result } from "../result/stored-result.ts";
import { farFieldOf } from "./far-field.ts";
import type { RequestedFields } from "./far-field-requests.ts";
import type { Job } from "./plan.ts";
import { resultFrequencies } from "./plan.ts";
import type { PortPlan, Probe } from "./ports.ts";
import { portWavelength } from "./scene.ts";
import { acceptedPower, admittanceOf, asVoltages, fitWaves, type Sample, type Waves } from "./waves.ts";

/** What an engine gives with one port driven. */
export interface RunOutput {
  /** Of each probe, port by port, over the sweep. */
  readonly spectra: readonly (readonly Complex[])[];
  readonly fields: RequestedFields;
  readonly converged: boolean;
  readonly seconds: number;
  /** The first time, in ns, at which the stored energy is `RING_DOWN` dB under its peak, or else the last. */
  readonly ringDown?: { readonly time: number; readonly fall: number };
}

/** A box is quiet when its stored energy has fallen by this many dB. */
export const RING_DOWN = 30;

/** Turns an engine's output into S-parameters and patterns. */
export function resultOf(
  job: Job,
  outputs: readonly RunOutput[],
  origin: Omit<NonNullable<Result["origin"]>, "model">,
): Result {
  const { frequency, line, ports, room, lossyArea, sheets } = job.scene;
  const allProbes = job.ports.flatMap(({ probes }) => probes);
  const samples = ({ spectra }: RunOutput, { probes }: PortPlan, kind: Probe["kind"], index: number): Sample[] =>
    probes
      .filter((probe) => probe.kind === kind)
      .map((probe) => ({ position: probe.position, value: item(item(spectra, allProbes.indexOf(probe)), index) }));

  const frequencies = resultFrequencies(job.scene);
  const waves = outputs.map((output) =>
    job.ports.map((plan, port) => {
      const wave = portWavelength(job.scene, item(ports, port));
      return frequencies.map((at, index): Waves => {
        const fitted = fitWaves(
          samples(output, plan, plan.feed ? "current" : "voltage", index),
          (2 * Math.PI * at) / (frequency * wave),
        );
        return plan.feed ? asVoltages(fitted, plan.feed.impedance) : fitted;
      });
    }),
  );
  // Flat copper raises the solver's line impedance by a few per cent, so waves are taken against that line
  // and the line is given its closed-form impedance, which counts the copper's thickness.
  const onePort = ports.length === 1;
  const isCoaxial = item(ports, 0).coax !== undefined;
  const middle = (frequencies.length - 1) / 2;
  const admittances = job.ports.map((plan, port) => {
    if (plan.feed) return 1 / plan.feed.impedance;
    // The run that drives a port gives its line the strongest wave.
    const run = port < job.runs.length ? port : 0;
    return admittanceOf(
      item(item(item(waves, run), port), middle),
      samples(item(outputs, run), plan, "current", middle),
    );
  });
  const s = waves.map((run, driven) =>
    run.map((port, number) =>
      port.map(({ reflected }, index): Complex => {
        // Between a coaxial line and a microstrip, equal voltages are not equal powers.
        const normalization = isCoaxial ? Math.sqrt(item(admittances, number) / item(admittances, driven)) : 1;
        const ratio = scaled(divide(reflected, item(item(run, driven), index).incident), normalization);
        const [real, imaginary] = onePort && !isCoaxial ? renormalized(ratio, line.impedance, SYSTEM_IMPEDANCE) : ratio;
        return [round(real, 7), round(imaginary, 7)];
      }),
    ),
  );
  const input = item(item(waves, 0), 0);
  const farFields = (job.scene.patches.length > 0 ? outputs : []).map(({ fields }, port) => {
    const accepted = acceptedPower(item(item(item(waves, port), port), middle), item(admittances, port));
    return farFieldOf(job.scene, item(ports, port), fields, accepted);
  });
  return {
    format: 1,
    key: job.key,
    quality: job.quality,
    cells: job.cells,
    seconds: round(sum(outputs.map(({ seconds }) => seconds)), 0),
    converged: outputs.every(({ converged }) => converged),
    origin: { engine: job.engine, model: job.model, ...origin },
    assembly: room && {
      hasCopperLoss: lossyArea !== undefined,
      ringDown: item(outputs, 0).ringDown,
    },
    ...(sheets.some(({ foil }) => foil) && { hasRealCopper: true }),
    reference: onePort || isCoaxial ? SYSTEM_IMPEDANCE : round(line.impedance, 2),
    frequencies,
    phaseConstants: input.map(({ phaseConstant }) => round(phaseConstant, 6)),
    s,
    farField: farFields[0],
    ...(farFields.length > 1 && { otherFarFields: farFields.slice(1) }),
  };
}
