// From a problem to all that its threads need.
import { item, range, sum } from "../../base/lists.ts";
import { SPEED_OF_LIGHT } from "../../base/rf/constants.ts";
import { type CurrentSheet, channelCount, currentSheets } from "./huygens.ts";
import { Arena, kernelModule } from "./memory.ts";
import type { FieldProblem } from "./problem.ts";
import { programOf } from "./program.ts";
import { PULSE_PERIODS, pulseAt } from "./pulse.ts";
import type { Timing } from "./records.ts";
import { BAND_STEPS, mostThreads, ROUNDS_AHEAD, type Schedule, WORDS_PER_SIGNAL } from "./schedule.ts";
import { MOST_ORDER } from "./tail.ts";
import { tapTable } from "./taps.ts";
import { stableStep } from "./time-step.ts";
import { voxelsOf } from "./voxels.ts";

/** The pulse has nothing beyond twice its centre frequency, whose alias would reach the band. */
const SAMPLES_PER_PERIOD = 3.2;

export interface SetUp {
  readonly schedule: Schedule;
  readonly sheets: readonly CurrentSheet[];
  readonly timing: Timing;
}

export function setUp(problem: FieldProblem, cores: number): SetUp {
  const { model, box, probes, source } = problem;
  const { frequency } = model;
  const voxels = voxelsOf(model);
  const [x, y] = voxels.grid;
  const step = stableStep(voxels.grid);
  const sampleSteps = Math.max(1, Math.floor(1 / (SAMPLES_PER_PERIOD * frequency * step)));
  const arena = new Arena();
  const program = programOf(
    voxels,
    source,
    { length: SPEED_OF_LIGHT * step, phase: 2 * Math.PI * frequency * step },
    arena,
  );
  const sheets = box ? currentSheets(voxels.grid, box, frequency, probes.length) : [];
  const pulse = arena.floats(Math.ceil(PULSE_PERIODS / (frequency * step)) + 1 + BAND_STEPS);
  pulse.set(range(pulse.length).map((index) => pulseAt(index * step * frequency)));
  const sources = [...new Set(source.map(({ node }) => item(y.lines, node[1])))];
  const threads = Math.min(cores, mostThreads(y.lines.length));
  const schedule: Schedule = {
    module: kernelModule(),
    memory: arena.memory,
    grid: program.grid,
    threads,
    sampleSteps,
    pulse,
    arrivals: y.lines.map((line) => Math.min(...sources.map((at) => Math.abs(line - at))) / (SPEED_OF_LIGHT * step)),
    taps: tapTable(problem, sheets, program, arena),
    frames: range(MOST_ORDER).map(() => arena.floats(probes.length + sum(sheets.map(channelCount)))),
    energies: range(ROUNDS_AHEAD).map(() => new Float64Array(new SharedArrayBuffer(8 * y.lines.length))),
    // The walls' cells are left out: their normal H is not kept in bounds, and acts on nothing.
    widths: arena.placed(
      range(4 * Math.ceil(x.lines.length / 4)).map((i) => (i > 0 && i < x.lines.length - 1 ? item(x.duals, i) : 0)),
    ),
    signals: new Int32Array(new SharedArrayBuffer(4 * WORDS_PER_SIGNAL * (1 + threads))),
  };
  return { schedule, sheets, timing: { step, sample: sampleSteps * step } };
}
