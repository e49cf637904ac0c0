// The model's own freedoms: the measured room of each topology, a topology that no key names, and a frame of any shape.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut, planOf } from "../../src/antenna/fixture/mounting.ts";
import { excitationsOf } from "../../src/antenna/layout/excitation.ts";
import { prependBend, rootOf } from "../../src/antenna/network/branch.ts";
import { southBus } from "../../src/antenna/network/bus.ts";
import { elementAt } from "../../src/antenna/network/grid.ts";
import { pitchNeeded } from "../../src/antenna/network/room.ts";
import { unlessRefused } from "../../src/base/errors.ts";
import { EAST, moved, nm } from "../../src/base/geometry/point.ts";
import { obstaclesOf } from "../../src/output/rules/check.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import { checkLineSpacing, checkRoom } from "../../src/output/rules/network.ts";
import { loadText } from "../support/product.ts";

/** Whether the drawn feed can be made, and keeps its lines as far apart as `line-spacing` asks. */
function isRoomy(antenna) {
  const plan = unlessRefused(() => planOf(antenna));
  const elements = plan?.feeds.flatMap((feed) => feed.elements);
  return plan !== undefined && checkLineSpacing({ layout: { ...plan, antenna, elements } }).length === 0;
}

function atPitch(antenna, axis, pitch) {
  return { ...antenna, lattice: { ...antenna.lattice, [axis]: { ...antenna.lattice[axis], pitch } } };
}

const AMPLE = "array: { pitch_x: 2 lambda, pitch_y: 2 lambda }\nfixture: { enabled: false }";

describe("the room that is measured on a cell", () => {
  const designs = fc.sample(
    fc.noBias(
      fc.record({
        frequency: fc.constantFrom(5.8, 10, 24, 60),
        "element.feed": fc.constantFrom("aperture", "inset", "edge", "gap", "probe", "proximity"),
        "array.columns": fc.constantFrom(2, 4, 8),
        "array.rows": fc.constantFrom(1, 2, 4),
        "array.polarization": fc.constantFrom("x", "y", "rhcp"),
        "network.routing": fc.constantFrom("h-tree"),
      }),
    ),
    { seed: 30, numRuns: 24 },
  );

  test.each(
    designs.map((keys) =>
      Object.entries(keys)
        .map((pair) => pair.join("="))
        .join(" "),
    ),
  )("is enough for the whole array: %s", (settings) => {
    const antenna = compile(loadText(AMPLE, ...settings.split(" ")).design);
    const needed = pitchNeeded(antenna, antenna.rules.min_line_spacing);
    for (const axis of ["x", "y"].filter((each) => needed[each] > 0))
      expect(isRoomy(atPitch(antenna, axis, needed[axis])), axis).toBe(true);
  });

  test.each([
    // A bend counts by its box, though its mitre is cut away where it faces the stub before it.
    ["a row", "array.columns=4", 0.3],
    ["a tree", "array.columns=4 array.rows=4", 0.01],
    ["a tree among its patches", "array.columns=4 array.rows=4 element.feed=inset", 0.01],
  ])("is no more than %s needs along its lines", (_, settings, slack) => {
    const antenna = compile(loadText(AMPLE, "frequency=24", ...settings.split(" ")).design);
    const { x } = pitchNeeded(antenna, antenna.rules.min_line_spacing);
    expect([x, x - slack].map((pitch) => isRoomy(atPitch(antenna, "x", pitch)))).toEqual([true, false]);
  });
});

test("a topology says only how it is routed, and its room follows from that", () => {
  const row = compile(loadText(AMPLE, "frequency=24", "array.columns=4").design);
  const withLeadOf = (lead) => ({
    ...row,
    topology: {
      name: "long leads",
      cell: { along: 2, across: 1 },
      busSide: () => "south",
      route: (grid) => ({
        bus: southBus(grid),
        branches: grid.along.places.map((_, column) => {
          const element = elementAt(grid, column, 0);
          return prependBend(grid.array, moved(rootOf(element), EAST, -nm(lead)), "", element);
        }),
      }),
    },
  });
  const [short, long] = [3, 4.5].map((lead) => pitchNeeded(withLeadOf(lead), 0.5).x);
  expect(long - short).toBeCloseTo(1.5, 6);
  const phases = excitationsOf(layOut(withLeadOf(4.5))).map(({ phase }) => phase);
  expect(phases).toEqual([0, 0, 0, 0]);
});

test("the bus passes below a rotated patch whose stub points at it", () => {
  const text = `{ frequency: 2.99, array: { columns: 4, rows: 2, polarization: rhcp, taper_x: chebyshev },
    patch_board: { material: RO4003C }, feed_board: { material: RO4003C }, rules: { profile: aisler } }`;
  expect(isRoomy(compile(loadText(text).design))).toBe(true);
});

test("a pitch under the cell's need is only a warning where the drawn feed is clear", () => {
  const text = "{ frequency: 5.8, element: { feed: gap }, array: { columns: 4, rows: 2, polarization: lhcp } }";
  const routingAt = (pitch) => {
    const layout = layOut(compile(loadText(text, `array.pitch_y=${pitch}`).design));
    expect(pitchNeeded(layout.antenna, layout.antenna.rules.min_gap).y).toBeGreaterThan(pitch);
    return checkRoom({ layout }).map(({ severity }) => severity);
  };
  expect([35.8, 31].map(routingAt)).toEqual([["warning"], ["error"]]);
});

test("the bus stays where it is if no stub of a rotated patch comes near it", () => {
  const busOffset = (rotation) =>
    loadText(`{ frequency: 10, element: { feed: edge }, network: { line_width: 1, routing: h-tree },
      array: { columns: 4, rows: 2, polarization: rhcp, rotation: ${rotation} } }`).design.network.bus_offset;
  expect(busOffset("sequential")).toBe(busOffset("none"));
});

test("a computed pitch leaves a notch that can be milled beside a taper's wide section", () => {
  const text = `{ frequency: 72.1, array: { columns: 4, rows: 4, polarization: rhcp, taper_x: taylor },
    element: { feed: gap }, patch_board: { material: RT/duroid 5880 }, rules: { profile: milling } }`;
  expect([...obstaclesOf(subjectOf(layOut(compile(loadText(text).design))))]).not.toContain("error min-gap");
});
