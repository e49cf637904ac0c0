// From the solver's output to a result. With port j driven, and the voltage waves V⁺ and V⁻ on lines of admittance Y,
//
//   Sᵢⱼ = (Vᵢ⁻ / Vⱼ⁺)·√(Yᵢ / Yⱼ)
//
// See Pozar, Microwave Engineering, on the generalized scattering matrix.

import { InputError } from "../../base/errors.ts";
import { item, linspace, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { type Complex, divide, renormalized, scaled } from "../../base/rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import type { FarField } from "../result/far-field.ts";
import type { Result } from "../result/stored-result.ts";
import { readFarField } from "./far-field.ts";
import type { Job, JobFolder } from "./job.ts";
import { DECAY } from "./openems-model.ts";
import type { Probe } from "./ports.ts";
import { portWavelength } from "./scene.ts";
import { parseLog } from "./solver-log.ts";
import {
  acceptedPower,
  admittanceOf,
  asVoltages,
  fitWaves,
  parseSignal,
  type Sample,
  spectrumAt,
  type Waves,
} from "./waves.ts";

/** Results span this fraction of the frequency on each side. */
const HALF_SPAN = 0.15;

/**
 * How far, in dB, the last five periods at the ports lie below the peak; 0 while reflections are still under way.
 * Energy can linger in a cavity of the pour that no port sees, so this ends a run sooner than the solver would.
 */
export function portDecay(job: Job, run: string, folder: JobFolder): number {
  const signals = job.ports.flatMap(({ probes, coaxImpedance: impedance }) =>
    probes
      .filter(({ kind }) => kind === (impedance ? "current" : "voltage"))
      .map(({ name }) => parseSignal(new TextDecoder().decode(folder(`${run}/${name}`))))
      .map(({ times, values }) => ({ times, values: values.map((value) => value * (impedance ?? 1)) })),
  );
  const now = Math.min(...signals.map(({ times }) => times.at(-1) ?? 0));
  if (now < job.roundTrip) return 0;
  const peakSince = (start: number): number =>
    Math.max(
      ...signals.map(({ times, values }) =>
        Math.max(...values.filter((_, index) => item(times, index) >= start).map(Math.abs)),
      ),
    );
  return 20 * Math.log10(peakSince(0) / peakSince(now - 5 / job.scene.frequency));
}

/** Turns the solver's output into S-parameters and patterns. */
export async function readRun(job: Job, folder: JobFolder, imported: boolean): Promise<Result> {
  const { frequency, line, ports, room, lossyArea } = job.scene;
  const unfinished = (path: string, fault: string): InputError =>
    new InputError({
      place: path,
      message: `${fault}, so the solver did not finish; run the job's run.sh again and read solver.log`,
    });
  const text = (path: string): string => {
    const found = folder(path);
    if (!found) throw unfinished(path, "is missing");
    return new TextDecoder().decode(found);
  };
  const logs = job.runs.map((run) => parseLog(text(`${run}/solver.log`)));
  const seconds = logs.map((log, index) => {
    if (log.seconds === undefined) throw unfinished(`${job.runs[index]}/solver.log`, "ends early");
    return log.seconds;
  });
  const { version = "of an unknown version", stepLimit = 0 } = item(logs, 0);

  const sampler = (run: string, probes: readonly Probe[], kind: Probe["kind"]): ((at: number) => Sample[]) => {
    const signals = probes
      .filter((probe) => probe.kind === kind)
      .map(({ name, position }) => {
        const signal = parseSignal(text(`${run}/${name}`));
        if (signal.values.length < 2 || !signal.values.every(Number.isFinite))
          throw unfinished(`${run}/${name}`, "holds no usable signal");
        return { position, signal };
      });
    return (at) => signals.map(({ position, signal }) => ({ position, value: spectrumAt(signal, at) }));
  };
  const frequencies = linspace(1 - HALF_SPAN, 1 + HALF_SPAN, 601).map((ratio) => round(ratio * frequency, 6));
  const waves = job.runs.map((run) =>
    job.ports.map(({ probes, coaxImpedance: impedance }, port) => {
      const wave = portWavelength(job.scene, item(ports, port));
      const samples = sampler(run, probes, impedance ? "current" : "voltage");
      return frequencies.map((at): Waves => {
        const fitted = fitWaves(samples(at), (2 * Math.PI * at) / (frequency * wave));
        return impedance ? asVoltages(fitted, impedance) : fitted;
      });
    }),
  );

  // Flat copper raises the solver's line impedance by a few per cent, so waves are taken against that line
  // and the line is given its closed-form impedance, which counts the copper's thickness.
  const onePort = ports.length === 1;
  const isCoaxial = item(ports, 0).coax !== undefined;
  const middle = (frequencies.length - 1) / 2;
  const admittances = job.ports.map(({ probes, coaxImpedance }, port) => {
    if (coaxImpedance) return 1 / coaxImpedance;
    // The run that drives a port gives its line the strongest wave.
    const run = port < job.runs.length ? port : 0;
    return admittanceOf(
      item(item(item(waves, run), port), middle),
      sampler(item(job.runs, run), probes, "current")(frequency),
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
  const farFields: FarField[] = [];
  for (const [port, run] of job.farField.length > 0 ? job.runs.entries() : []) {
    const accepted = acceptedPower(item(item(item(waves, port), port), middle), item(admittances, port));
    farFields.push(await readFarField(job.scene, item(ports, port), folder, run, accepted));
  }
  return {
    format: 1,
    key: job.key,
    quality: job.quality,
    cells: job.cells,
    seconds: round(sum(seconds), 0),
    converged: job.runs.every((run, index) => item(logs, index).energyDecayed || portDecay(job, run, folder) >= DECAY),
    origin: { model: job.model, solver: version, stepLimit, imported },
    assembly: room && { hasCopperLoss: lossyArea !== undefined, ringDown: item(logs, 0).ringDown },
    reference: onePort || isCoaxial ? SYSTEM_IMPEDANCE : round(line.impedance, 2),
    frequencies,
    phaseConstants: input.map(({ phaseConstant }) => round(phaseConstant, 6)),
    s,
    farField: farFields[0],
    ...(farFields.length > 1 && { otherFarFields: farFields.slice(1) }),
  };
}
