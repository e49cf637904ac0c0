// What openEMS prints.

import { round } from "../../base/numbers.ts";
import type { RunOutput } from "../full-wave/read-run.ts";
import { RING_DOWN } from "../full-wave/read-run.ts";

export interface SolverLog {
  readonly version?: string;
  readonly stepLimit?: number;
  /** Undefined if the run did not come to its end. */
  readonly seconds?: number;
  /** Whether the run ended because the stored energy had fallen far enough. */
  readonly energyDecayed: boolean;
  readonly ringDown?: RunOutput["ringDown"];
}

/** The time step and the energy's fall in dB, of each report of progress. */
function energyReports(text: string): { step: number; fall: number }[] {
  return [...text.matchAll(/Timestep:\s*(\d+).*Energy:.*\(-\s*([\d.]+)dB\)/g)].map(([, step, fall]) => ({
    step: Number(step),
    fall: Number(fall),
  }));
}

export function parseLog(text: string): SolverLog {
  const number = (pattern: RegExp): number | undefined => {
    const [, found] = pattern.exec(text) ?? [];
    return found === undefined ? undefined : Number(found);
  };
  const reports = energyReports(text);
  const stepTime = number(/FDTD timestep is: ([\d.e+-]+) s/);
  const quiet = reports.find(({ fall }) => fall >= RING_DOWN) ?? reports.at(-1);
  return {
    ringDown: quiet && stepTime ? { time: round(quiet.step * stepTime * 1e9, 3), fall: quiet.fall } : undefined,
    version: /openEMS.* -- version (.*\S)/.exec(text)?.[1],
    stepLimit: number(/Max\. number of timesteps: (\d+)/),
    seconds: number(/Time for \d+ iterations with .* cells : ([\d.e+-]+) sec/),
    // An energy that overflows also ends the run, and without the warning.
    energyDecayed: !/Max\. number of timesteps was reached|Energy: ~\s*-?(nan|inf)/.test(text),
  };
}
