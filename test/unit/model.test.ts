// What the model of an antenna can hold beyond the shipped kinds: loops, two ports, parasitic patches, covers and discs.

import { describe, expect, test } from "vitest";
import { cutsIn } from "../../src/analysis/full-wave/cut-corners.ts";
import { meshOf } from "../../src/analysis/full-wave/mesh.ts";
import { portPolarization } from "../../src/analysis/full-wave/scene.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { withEqualAreaStaircases } from "../../src/analysis/full-wave/staircase.ts";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { matrixOf } from "../../src/analysis/moment/matrix.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { circuitOf, waveAt } from "../../src/analysis/predict/circuit.ts";
import { modelOf } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { performanceOf } from "../../src/analysis/result/figures.ts";
import { bestMatch, traceOf, valueAt } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { nm, point } from "../../src/base/geometry/point.ts";
import { areaOf, piecesOf, xor } from "../../src/base/geometry/region.ts";
import { pointOnArc } from "../../src/base/geometry/shape.ts";
import { gapsBetween, range } from "../../src/base/lists.ts";
import { decibels, magnitude, minus } from "../../src/base/rf/complex.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { stampOf } from "../../src/output/formats/stamp.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { elements, solidsIn } from "../support/model-xml.ts";
import { boxOf, loadText, onInfiniteLayers } from "../support/product.ts";
import { disc, dualGap, withElement, withParasitic } from "../support/unshipped-elements.ts";

const antennaOf = (words) =>
  compile(loadText("frequency: 10", "ground.coplanar=false", "fixture.enabled=false", ...words.split(" ")).design);
const filesOf = ({ antenna, boards }) => boards.flatMap((board) => imageFiles(antenna, board, stampOf(antenna, false)));
const topCopperOf = (layout) => filesOf(layout).findLast(({ role }) => role === "top_copper").text;
const piecesIn = async (gerber) => piecesOf(paint((await readImage(gerber, "gerber")).strokes));
const modelXmlOf = (scene) => jobOf({ scene, quality: "coarse" }).files.get("port1/model.xml");
/** Vias make the cells small all over the board, which would hide what a patch asks for. */
const withoutVias = (scene) => ({ ...scene, solids: scene.solids.filter(({ kind }) => kind !== "post") });
const apart = (first, second) => magnitude(minus(first, second));

describe("a branch-line hybrid of ideal lines", () => {
  const tee = matrixOf(3, 3, (row, column) => [row === column ? -1 / 3 : 2 / 3, 0]);
  const quarterWave = (z) =>
    matrixOf(2, 2, (row, column) => (row === column ? [(z * z - 1) / (z * z + 1), 0] : [0, (-2 * z) / (z * z + 1)]));
  // Round the square: input, through, coupled and isolated. The line 4 + n runs from the corner n to the next.
  const sMatrices = [tee, tee, tee, tee, ...[Math.SQRT1_2, 1, Math.SQRT1_2, 1].map(quarterWave)];
  // Pozar, Microwave Engineering, on the quadrature hybrid.
  const J = [0, -Math.SQRT1_2];
  const R = [-Math.SQRT1_2, 0];
  const O = [0, 0];
  const textbook = [
    [O, J, R, O],
    [J, O, O, R],
    [R, O, O, J],
    [O, R, J, O],
  ];

  test.each([
    ["round the loop", [0, 4, 1, 5, 2, 6, 3, 7]],
    ["junctions first", [0, 1, 2, 3, 4, 5, 6, 7]],
    ["lines first", [7, 6, 5, 4, 3, 2, 1, 0]],
  ])("has the textbook's S-matrix with its components listed %s", (_, order) => {
    const components = [];
    let portCount = 0;
    for (const index of order) {
      components[index] = { firstPort: portCount, portCount: sMatrices[index].rows };
      portCount += sMatrices[index].rows;
    }
    const port = (index, number) => components[index].firstPort + number;
    const connections = range(4).flatMap((corner) => [
      [port(corner, 1), port(4 + corner, 0)],
      [port(4 + corner, 1), port((corner + 1) % 4, 0)],
    ]);
    const circuit = circuitOf(
      { components: order.map((index) => components[index]), connections },
      order.map((index) => sMatrices[index]),
    );
    const none = new Float64Array(2 * portCount);
    for (const driven of range(4)) {
      const { reflected } = circuit(none, none.with(2 * port(driven, 2), 1));
      for (const output of range(4))
        expect(apart(waveAt(reflected, port(output, 2)), textbook[output][driven])).toBeLessThan(1e-12);
    }
    // With a source inside the loop, each wave that leaves by a connection enters by its other port.
    const { incident, reflected } = circuit(none.with(2 * port(5, 0), 1), none);
    expect(magnitude(waveAt(reflected, port(5, 0)))).toBeGreaterThan(0.1);
    for (const [from, to] of connections.flatMap((pair) => [pair, pair.toReversed()]))
      expect(apart(waveAt(reflected, from), waveAt(incident, to))).toBeLessThan(1e-12);
  });
});

describe("a square patch with two orthogonal ports", () => {
  const withTwoPorts = (words) => {
    const single = antennaOf(`element.feed=gap ${words}`);
    const sizes = { patch_width: single.element.length, bar_length: 0.8 * single.element.length };
    return withElement(single, { kind: dualGap, sizes });
  };
  // The second line turns toward the connectors far enough from the patch not to couple to it.
  const antenna = withTwoPorts("network.arm_offset=18");
  const side = antenna.element.length;
  const layout = layOut(antenna);

  test("has a net for each port in its Gerber, and one patch that touches neither", async () => {
    const gerber = topCopperOf(layout);
    const nets = new Set([...gerber.matchAll(/%TO\.N,(\w+)\*%/g)].map(([, net]) => net));
    nets.delete("GND");
    expect([...nets].sort()).toEqual(["PATCH1", "RF", "RF_VERTICAL"]);
    const boxes = (await piecesIn(gerber)).map(({ outer }) => boxOf(outer));
    expect(boxes).toContainEqual([0, 0, side, side].map((size) => expect.closeTo(size, 5)));
  });

  test("is solved as one piece with two leads", () => {
    const pieces = modelOf(layout, {}).network.pieces.filter(({ block }) => block.elements.length > 0);
    expect(pieces.map(({ block }) => [block.shapes.leads.length, block.shapes.outlines.length])).toEqual([[2, 3]]);
  });

  test("is matched alike at both ports, reciprocal, and isolated", () => {
    const prediction = predict(onInfiniteLayers(layout));
    const [[s11, s21], [s12, s22]] = prediction.s;
    const worst = (measure) => Math.max(...range(s11.length).map(measure));
    // The second line is longer and has a bend, so only the magnitudes compare.
    expect(worst((index) => Math.abs(magnitude(s11[index]) - magnitude(s22[index])))).toBeLessThan(0.05);
    expect(worst((index) => apart(s12[index], s21[index]))).toBeLessThan(0.001);
    expect(worst((index) => decibels(s21[index]))).toBeLessThan(-23);
    const { ports } = performanceOf(antenna, prediction);
    expect(ports).toHaveLength(2);
    // Each port's pattern is taken in the polarization that it drives.
    for (const [port, { radiation }] of ports.entries()) {
      expect(bestMatch(traceOf(prediction, port, port)).level).toBeLessThan(-20);
      expect(radiation.broadsideGain).toBeGreaterThan(4);
      expect(Math.max(radiation.xz.crossPolar, radiation.yz.crossPolar)).toBeLessThan(-12);
    }
    for (const { amplitude } of prediction.antenna.patches) expect(amplitude).toBeGreaterThan(0.9);
  });

  test("has in openEMS's model a polarization for each port, and fine cells along both currents", () => {
    const scene = sceneOf(antenna, "antenna");
    expect(scene.ports.map((port) => portPolarization(scene, port).name)).toEqual(["x", "y"]);
    const mesh = meshOf(withoutVias(scene), "normal");
    const [alongX, alongY] = [mesh.x, mesh.y].map((lines) => lines.filter((line) => Math.abs(line) < side / 2).length);
    expect(alongY).toBeGreaterThanOrEqual(alongX - 1);
  });

  test("makes an array whose two networks close a loop, and which stays reciprocal", () => {
    const pair = layOut(withTwoPorts("array.rows=2 array.pitch_x=30 array.pitch_y=30"));
    const { network, at } = modelOf(pair, {});
    // A tree has one connection fewer than it has components.
    expect(network.connections).toHaveLength(network.components.length);
    const [s21, s12] = [0, 1].map((driven) =>
      waveAt(at(10).drive([driven]).reflected, network.externalPorts[1 - driven]),
    );
    expect(magnitude(s21)).toBeGreaterThan(0.03);
    expect(apart(s21, s12)).toBeLessThan(0.003);
  });
});

describe("a parasitic patch beside the driven one", () => {
  const plain = antennaOf("element.feed=inset");
  const layout = layOut(withElement(plain, { kind: withParasitic(plain.element.kind, 1) }));

  test("is in the Gerber", async () => {
    const { length, width } = plain.element;
    const boxes = (await piecesIn(topCopperOf(layout))).map(({ outer }) => boxOf(outer));
    expect(boxes).toContainEqual([0, width + 1, length, width].map((size) => expect.closeTo(size, 5)));
  });

  test("changes the match, and squints the beam in their plane", () => {
    const alone = predict(layOut(plain));
    const coupled = predict(layout);
    expect(apart(valueAt(traceOf(alone), 10), valueAt(traceOf(coupled), 10))).toBeGreaterThan(0.05);
    expect(Math.abs(alone.antenna.band[0].yz.squint)).toBeLessThan(0.5);
    expect(Math.abs(coupled.antenna.band[0].yz.squint)).toBeGreaterThan(10);
  });
});

describe.each(["inset", "aperture"])("covers over an %s-fed patch", (feed) => {
  const bare = antennaOf(`element.feed=${feed}`);
  const under = (...covers) => ({ ...bare, stack: { ...bare.stack, covers } });
  const air = { name: "air", thickness: 15, permittivity: 1, lossTangent: 0 };
  const sheet = { name: "sheet", thickness: 0.5, permittivity: 3, lossTangent: 0.01 };
  const predictionOf = (antenna) => predict(layOut(antenna));
  const uncovered = predictionOf(bare);

  test("lower the resonance by a few per cent when they touch it, and hardly at all half a wavelength away", () => {
    const shiftUnder = (...covers) =>
      bestMatch(traceOf(predictionOf(under(...covers)))).frequency / bestMatch(traceOf(uncovered)).frequency - 1;
    // Buried in εr = 3, the patch would have an effective permittivity under 3, where it had about 2: −18 % at most.
    expect(shiftUnder(sheet)).toSatisfy((shift) => shift < -0.03 && shift > -0.1);
    expect(Math.abs(shiftUnder(air, sheet))).toBeLessThan(0.005);
  });

  test("of air change nothing in either solver", () => {
    const covered = predictionOf(under(air));
    for (const [index, s11] of covered.s[0][0].entries())
      expect(apart(s11, uncovered.s[0][0][index])).toBeLessThan(1e-4);
    expect(covered.farField.gain).toBeCloseTo(uncovered.farField.gain, 1);
    expect(sceneOf(under(air), "antenna")).toEqual(sceneOf(bare, "antenna"));
  });

  test.each(["antenna", "assembled"])("are slabs in openEMS's model of the %s, with air above them", (part) => {
    const thick = { ...sheet, thickness: 8 };
    const scene = sceneOf(under(sheet, air, thick), part);
    const xml = modelXmlOf(scene);
    const patch = Math.max(...elements(xml, "Polygon").map(({ Elevation }) => Elevation));
    const faces = [0, 0.5, 15.5, 23.5].map((height) => patch + height);
    const solidAt = solidsIn(xml);
    expect(faces.map((z) => [solidAt(0, 0, z - 0.001), solidAt(0, 0, z + 0.001)])).toEqual([
      ["patch_laminate", "cover_1"],
      ["cover_1", "air"],
      ["air", "cover_3"],
      ["cover_3", "air"],
    ]);
    expect(xml).toMatch(/Name="cover_3">\s*<Property Epsilon="3" Kappa="0\.01668/);
    const levels = elements(xml, "ZLines")[0].body.split(",").map(Number);
    for (const z of faces) expect(levels).toContainEqual(expect.closeTo(z, 5));
    const cellsInside = gapsBetween(levels.filter((z) => z > faces[2] - 1e-5 && z < faces[3] + 1e-5));
    expect(Math.max(...cellsInside)).toBeLessThan(29.98 / Math.sqrt(3) / 11);
    expect(levels.at(-1) - faces[3]).toBeGreaterThan(15);
    expect(resultKey({ scene, quality: "coarse" }, "openems")).not.toBe(
      resultKey({ scene: sceneOf(bare, part), quality: "coarse" }, "openems"),
    );
  });

  test("are in no Gerber or drill file", () => {
    const files = filesOf(layOut(bare));
    expect(files.length).toBeGreaterThan(2);
    expect(filesOf(layOut(under(air, sheet)))).toEqual(files);
  });
});

describe("a disc in openEMS's mesh", () => {
  const rectangular = antennaOf("element.feed=aperture");
  const antenna = withElement(rectangular, { shape: disc });
  const radius = antenna.element.length / 2;
  const scene = sceneOf(antenna, "antenna");
  const sheet = scene.sheets.find(({ islands }) => islands.length > 0);
  const [outline] = sheet.islands;

  test.each(["x", "y"])("has the cells of a copper edge all along %s, and no line for each vertex", (axis) => {
    const mesh = meshOf(withoutVias(scene), "coarse");
    const lines = mesh[axis].filter((line) => Math.abs(line) <= radius + mesh.edgeCell);
    expect(Math.max(...gapsBetween(lines))).toBeLessThan(1.25 * mesh.edgeCell);
    expect(Math.min(...gapsBetween(lines))).toBeGreaterThan(0.4 * mesh.edgeCell);
    expect(lines.length).toBeLessThan(outline.length / 4);
  });

  test("is meshed symmetrically where nothing else has an edge", () => {
    const sheets = scene.sheets.map((each) => ({ ...each, lines: [], slots: [] }));
    const lines = meshOf({ ...scene, sheets }, "coarse").x.filter((line) => Math.abs(line) <= radius);
    expect(lines.map((line) => 0 - line).reverse()).toEqual(lines);
  });

  test("does not share its stored result with the square round it", () => {
    const square = withElement(rectangular, { sizes: { patch_width: antenna.element.length } });
    expect(resultKey({ scene, quality: "coarse" }, "openems")).not.toBe(
      resultKey({ scene: sceneOf(square, "antenna"), quality: "coarse" }, "openems"),
    );
  });

  test("has no chord taken for a cut corner, even one that lies along its envelope", () => {
    const tangent = point(nm(radius), 0);
    const ring = outline.flatMap((vertex) =>
      vertex.x === tangent.x ? [vertex, pointOnArc(vertex, point(0, 0), Math.sqrt(2 / nm(radius)))] : [vertex],
    );
    expect(cutsIn(scene, { ...sheet, islands: [ring], circles: [] })).toHaveLength(1);
    expect(cutsIn(scene, { ...sheet, islands: [ring] })).toEqual([]);
  });

  test("keeps its outline where the cells are shorter than its chords", () => {
    const edgeCell = 0.02;
    const lines = range(701).map((index) => (index - 350) * edgeCell);
    const movedArea = (circles) => {
      const meshed = withEqualAreaStaircases({ lines: [outline], circles }, { x: lines, y: lines, edgeCell }, [], []);
      return areaOf(xor(meshed, [outline]));
    };
    expect(movedArea([])).toBeGreaterThan(0);
    expect(movedArea(sheet.circles)).toBe(0);
  });
});
