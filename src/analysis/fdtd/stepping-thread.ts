// A thread that takes time steps, as schedule.ts describes. It reports each round that it completes.
import { parentPort, workerData } from "node:worker_threads";
import { item } from "../../base/lists.ts";
import { kernelsIn } from "./memory.ts";
import { BAND_STEPS, LIMIT, ROUND_SAMPLES, type Schedule, TILE_PLANES, WORDS_PER_SIGNAL } from "./schedule.ts";

const { schedule, thread } = workerData as { schedule: Schedule; thread: number };
const { threads, sampleSteps, pulse, arrivals, taps, frames, energies, signals } = schedule;
const kernels = kernelsIn(schedule.module, schedule.memory);
kernels.setGrid(...schedule.grid);
const planes = schedule.grid[1];
const bandsPerSample = Math.ceil(sampleSteps / BAND_STEPS);
const ownSignal = WORDS_PER_SIGNAL * (1 + thread);
const leaderSignal = WORDS_PER_SIGNAL * (1 + ((thread + threads - 1) % threads));

/** Progress is counted modulo 2³², so it is compared by its difference. */
function waitFor(signal: number, value: number): void {
  for (let now = Atomics.load(signals, signal); ((now - value) | 0) < 0; now = Atomics.load(signals, signal))
    Atomics.wait(signals, signal, now);
}

function sweepBand(band: number): void {
  const sample = Math.floor(band / bandsPerSample);
  const stepOf = (start: number): number => Math.floor((start * sampleSteps) / bandsPerSample);
  const steps = stepOf(band + 1) - stepOf(band);
  const excitation = pulse.byteOffset + 4 * Math.min(stepOf(band), pulse.length - BAND_STEPS);
  const frame = (band + 1) % bandsPerSample === 0 ? item(frames, sample % frames.length) : undefined;
  const round = (sample + 1) / ROUND_SAMPLES - 1;
  const energy = frame && Number.isInteger(round) ? item(energies, round % energies.length) : undefined;
  waitFor(LIMIT, sample + 1);
  frame?.fill(0);
  for (let from = 0, finished = 0; finished < planes; from += TILE_PLANES) {
    const to = from + TILE_PLANES;
    if (band > 0) waitFor(leaderSignal, (band - 1) * planes + Math.min(to + 1, planes));
    const isLit = arrivals.slice(Math.max(0, from - steps), to).some((arrival) => arrival <= stepOf(band + 1));
    if (isLit) kernels.sweepTile(from, to, steps, excitation);
    const reached = Math.max(0, Math.min(to - steps + 1, planes));
    if (frame) kernels.gather(item(taps, finished), item(taps, reached), frame.byteOffset);
    if (energy)
      for (let j = Math.max(finished, 1); j < Math.min(reached, planes - 1); j++)
        energy[j] = kernels.planeEnergy(j, schedule.widths);
    finished = reached;
    Atomics.store(signals, ownSignal, band * planes + finished);
    Atomics.notify(signals, ownSignal);
  }
  if (energy) parentPort?.postMessage(round);
}

for (let band = thread; ; band += threads) sweepBand(band);
