// What openEMS leaves in a job's folder.

import { InputError } from "../../base/errors.ts";
import { item, range } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { scaled } from "../../base/rf/complex.ts";
import { PORT_TOLERANCE, relativeChange, STEADY_PERIODS, watchedAmong } from "../fdtd/convergence.ts";
import { farFieldRequests } from "../full-wave/far-field-requests.ts";
import type { Job, JobFolder } from "../full-wave/plan.ts";
import { resultFrequencies } from "../full-wave/plan.ts";
import type { RunOutput } from "../full-wave/read-run.ts";
import { resultOf } from "../full-wave/read-run.ts";
import type { Result } from "../result/stored-result.ts";
import { DECAY } from "./model.ts";
import { readFields } from "./nf2ff-file.ts";
import { parseLog } from "./solver-log.ts";

export interface Signal {
  /** In ns. */
  readonly times: readonly number[];
  readonly values: readonly number[];
}

/** A probe file has comment lines and then a time and a value on each line. */
export function parseSignal(text: string): Signal {
  const rows = text
    .split("\n")
    .filter((row) => /^\s*[\d.]/.test(row))
    .map((row) => row.trim().split(/\s+/).map(Number));
  const whole = rows.filter((row) => row.length >= 2);
  return { times: whole.map((row) => item(row, 0) * 1e9), values: whole.map((row) => item(row, 1)) };
}

/** Scaled as openEMS scales its field dumps (2·Δt in seconds), so that powers can be compared. */
export function spectrumAt({ times: instants, values }: Signal, frequency: number): Complex {
  let real = 0;
  let imaginary = 0;
  for (let index = 0; index < values.length; index++) {
    const angle = 2 * Math.PI * frequency * (instants[index] ?? 0);
    const value = values[index] ?? 0;
    real += value * Math.cos(angle);
    imaginary -= value * Math.sin(angle);
  }
  return scaled([real, imaginary], 2e-9 * (item(instants, 1) - item(instants, 0)));
}

/** In volts. */
function portSignals(job: Job, run: string, folder: JobFolder): Signal[] {
  return job.ports.flatMap(({ probes, feed }) =>
    probes
      .filter(({ kind }) => kind === (feed ? "current" : "voltage"))
      .map(({ name }) => parseSignal(new TextDecoder().decode(folder(`${run}/${name}`))))
      .map(({ times, values }) => ({ times, values: values.map((value) => value * (feed?.impedance ?? 1)) })),
  );
}

/** Whether the spectra at the ports are as steady as the built-in engine asks of its own. */
export function hasSettled(job: Job, run: string, folder: JobFolder): boolean {
  const signals = portSignals(job, run, folder);
  const now = Math.min(...signals.map(({ times }) => times.at(-1) ?? 0));
  const spectraBefore = (periods: number): Complex[][] => {
    const end = now - periods / job.scene.frequency;
    const cut = signals.map(({ times, values }) => ({
      times,
      values: values.filter((_, index) => item(times, index) <= end),
    }));
    return watchedAmong(resultFrequencies(job.scene)).map((frequency) =>
      cut.map((signal) => spectrumAt(signal, frequency)),
    );
  };
  const present = spectraBefore(0);
  return range(STEADY_PERIODS).every((count) =>
    spectraBefore(count + 1).every((earlier, index) => relativeChange(earlier, item(present, index)) < PORT_TOLERANCE),
  );
}

/**
 * How far, in dB, the last five periods at the ports lie below the peak; 0 while reflections are still under way.
 * Energy can linger in a cavity of the pour that no port sees, so this ends a run sooner than the solver would.
 */
export function portDecay(job: Job, run: string, folder: JobFolder): number {
  const signals = portSignals(job, run, folder);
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

export async function readFolder(job: Job, folder: JobFolder, imported: boolean): Promise<Result> {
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
  const frequencies = resultFrequencies(job.scene);
  const outputs: RunOutput[] = [];
  for (const [index, run] of job.runs.entries()) {
    const { seconds, energyDecayed, ringDown } = item(logs, index);
    if (seconds === undefined) throw unfinished(`${run}/solver.log`, "ends early");
    const spectra = job.ports
      .flatMap(({ probes }) => probes)
      .map(({ name }) => {
        const signal = parseSignal(text(`${run}/${name}`));
        if (signal.values.length < 2 || !signal.values.every(Number.isFinite))
          throw unfinished(`${run}/${name}`, "holds no usable signal");
        return frequencies.map((frequency) => spectrumAt(signal, frequency));
      });
    const fields: RunOutput["fields"] = {};
    for (const { name, theta, phi, frequencies: asked } of farFieldRequests(job.scene))
      fields[name] = await readFields(folder, run, name, {
        thetas: theta.length,
        phis: phi.length,
        frequencies: asked.length,
      });
    outputs.push({
      spectra,
      fields,
      seconds,
      ringDown,
      converged: energyDecayed || portDecay(job, run, folder) >= DECAY,
    });
  }
  const { version = "of an unknown version", stepLimit = 0 } = item(logs, 0);
  return resultOf(job, outputs, { solver: version, stepLimit, imported });
}
