// A plan as the built-in engine takes it: the ports' sources and probes become taps on the Yee grid.

import { boundsOf, mm } from "../../base/geometry/point.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { FREE_SPACE_IMPEDANCE } from "../../base/rf/constants.ts";
import type { YeeGrid } from "../fdtd/grid.ts";
import { yeeGridOf } from "../fdtd/grid.ts";
import type { AxisIndex, FieldProbe, FieldProblem, FieldSolution, HuygensBox, Model, Tap } from "../fdtd/problem.ts";
import { AXIS_INDICES, axisAfter, byAxis } from "../fdtd/problem.ts";
import { farFieldRequests } from "../full-wave/far-field-requests.ts";
import { fillingsOf, withFewerVertices } from "../full-wave/fillings.ts";
import { timeStep } from "../full-wave/mesh.ts";
import type { SolvePlan } from "../full-wave/plan.ts";
import { resultFrequencies } from "../full-wave/plan.ts";
import type { Box, PortPlan, Source } from "../full-wave/ports.ts";
import { nearestIndex } from "../full-wave/ports.ts";
import type { RunOutput } from "../full-wave/read-run.ts";
import { RING_DOWN } from "../full-wave/read-run.ts";
import { axisIndex, frameOf, SPACE_AXES } from "../full-wave/scene.ts";
import { farFieldBox, wallsOf } from "../full-wave/walls.ts";

/** In mm. The places of boxes and of mesh lines are each rounded to a nanometre. */
const ROUNDING = 1e-6;

/** A cavity's modes may ring beyond the plan's step limit, and this engine can afford to wait for them. */
const PATIENCE = 2;

/** The edges along an axis whose middles lie in a box, each weighted by its length. */
function edgesIn(grid: YeeGrid, axis: AxisIndex, { from, to }: Box, weight: number): Tap[] {
  const [is, js, ks] = byAxis((along) => {
    const { lines, cells } = grid[along];
    const isInside = (place: Mm): boolean => from[along] - ROUNDING <= place && place <= to[along] + ROUNDING;
    return range(lines.length).filter((index) =>
      isInside(item(lines, index) + (along === axis ? item(cells, index) / 2 : 0)),
    );
  });
  const nodes = is.flatMap((i) => js.flatMap((j) => ks.map((k) => [i, j, k] as const)));
  return nodes.map((node) => ({ axis, node, weight: weight * item(grid[axis].cells, node[axis]) }));
}

/** ∮ H·dl round the smallest loop of dual edges that holds the box. `normal` is the axis along which the box is flat. */
function loopRound(grid: YeeGrid, normal: AxisIndex, { from, to }: Box, weight: number): Tap[] {
  const middlesOf = (axis: AxisIndex): Mm[] =>
    grid[axis].lines.slice(0, -1).map((line, index) => line + item(grid[axis].cells, index) / 2);
  const cellsRound = (axis: AxisIndex): [number, number] => {
    const middles = middlesOf(axis);
    const high = middles.findIndex((middle) => middle >= to[axis]);
    return [
      Math.max(
        0,
        middles.findLastIndex((middle) => middle <= from[axis]),
      ),
      high < 0 ? middles.length - 1 : high,
    ];
  };
  const station = nearestIndex(middlesOf(normal), from[normal]);
  const side = (along: AxisIndex, across: AxisIndex, end: 0 | 1, sign: number): Tap[] => {
    const [low, high] = cellsRound(along);
    const level = cellsRound(across)[end];
    return range(high - low).map((count) => ({
      axis: along,
      node: byAxis((axis) => (axis === along ? low + 1 + count : axis === across ? level : station)),
      weight: sign * weight * item(grid[along].duals, low + 1 + count),
    }));
  };
  const u = axisAfter(normal, 1);
  const v = axisAfter(normal, 2);
  return [...side(u, v, 0, 1), ...side(v, u, 1, 1), ...side(u, v, 1, -1), ...side(v, u, 0, -1)];
}

function probesOf(grid: YeeGrid, { probes, axis, feed }: PortPlan): FieldProbe[] {
  return probes.map(({ kind, box, weight }) =>
    kind === "voltage"
      ? { field: "E", taps: edgesIn(grid, 2, box, weight), toVolts: 1 }
      : { field: "H", taps: loopRound(grid, axis, box, weight / FREE_SPACE_IMPEDANCE), toVolts: feed?.impedance },
  );
}

function huygensBoxOf({ scene, mesh, ports }: SolvePlan): HuygensBox | undefined {
  const requests = farFieldRequests(scene);
  if (requests.length === 0) return undefined;
  const crossings = scene.ports.map((port, index): HuygensBox["crossings"][number] => {
    const { along, sign, transverse } = frameOf(port);
    const bore = item(ports, index).feed?.sections[0]?.bore;
    const crossing = { axis: axisIndex(along), side: sign > 0 ? 0 : 1 } as const;
    if (!bore) return crossing;
    const { left, right, bottom, top } = boundsOf(bore.flat());
    return {
      ...crossing,
      shield: byAxis(
        (axis): Span => (SPACE_AXES[axis] === transverse[0] ? [mm(left), mm(right)] : [mm(bottom), mm(top)]),
      ),
    };
  });
  return {
    nodes: farFieldBox(scene, mesh),
    // In a closed box the rear face would cut the cavity, whose field does not radiate.
    isOpenBehind: scene.room?.endsInCover === true,
    crossings,
    patterns: requests.filter(({ name }) => name !== "broadside"),
    broadside: requests.find(({ name }) => name === "broadside")?.frequencies ?? [],
  };
}

/** One for each port that is driven. */
export function problemsOf(plan: SolvePlan): FieldProblem[] {
  const { scene, mesh, ports } = plan;
  const fillings = fillingsOf(scene, mesh, ports).map((filling) => ({
    ...filling,
    shapes: filling.shapes.map((shape) =>
      shape.kind === "prism" ? { ...shape, region: withFewerVertices(shape.region) } : shape,
    ),
  }));
  const model: Model = {
    frequency: scene.frequency,
    lines: [mesh.x, mesh.y, mesh.z],
    walls: wallsOf(scene, mesh),
    fillings,
  };
  const grid = yeeGridOf(model);
  const probes = ports.flatMap((port) => probesOf(grid, port));
  const sourceOf = ({ box, field }: Source): Tap[] =>
    AXIS_INDICES.filter((axis) => field[axis] !== 0).flatMap((axis) =>
      edgesIn(grid, axis, box, 1).map((tap) => ({ ...tap, weight: field[axis] })),
    );
  return plan.runs.map((_, driven) => ({
    model,
    source: item(ports, driven).sources.flatMap(sourceOf),
    probes,
    frequencies: resultFrequencies(scene),
    box: huygensBoxOf(plan),
    duration: [plan.roundTrip, PATIENCE * plan.stepLimit * timeStep(mesh)],
  }));
}

export function outputOf(
  { scene }: SolvePlan,
  { spectra, patterns, broadside, converged, seconds, energy }: FieldSolution,
): RunOutput {
  const quiet = energy.find(({ fall }) => fall >= RING_DOWN) ?? item(energy, -1);
  return {
    spectra,
    fields: Object.fromEntries(farFieldRequests(scene).map(({ name }, index) => [name, patterns[index] ?? broadside])),
    converged,
    seconds,
    ringDown: { time: round(quiet.time, 3), fall: round(quiet.fall, 2) },
  };
}
