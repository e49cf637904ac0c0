import { expect, test } from "vitest";
import { mayStillShow } from "../../src/analysis/engines/task-states.ts";
import { meshOf } from "../../src/analysis/full-wave/mesh.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { fitWaves } from "../../src/analysis/full-wave/waves.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { add, magnitude, minus, polar, times } from "../../src/base/rf/complex.ts";
import { load } from "../support/product.ts";

const scene = (part, ...settings) => sceneOf(compile(load("thesis-8x2", ...settings).design), part);

test("a result's key follows the geometry and nothing else", () => {
  const key = (...settings) => resultKey({ scene: scene("antenna", ...settings), quality: "normal" }, "openems");
  expect(key("name=other", "fixture.cover_thickness=3", "feed_board.finish=osp", "rules.etch_compensation=0.02")).toBe(
    key(),
  );
  for (const setting of ["element.stub_length=3.121", "ground.via_pitch=1.1", "patch_board.permittivity=2.21"])
    expect(key(setting)).not.toBe(key());
});

test("mesh lines sit just under half a cell inside the patch's edges, mirror each other and grow gently", () => {
  const { x, y } = meshOf(scene("element"), "normal");
  for (const [lines, edge] of [
    [x, 1.05],
    [y, 1.6],
  ]) {
    const outside = lines.findIndex((line) => line > edge);
    const depth = (edge - lines[outside - 1]) / (lines[outside] - lines[outside - 1]);
    expect([depth > 0.38, depth < 0.5]).toEqual([true, true]);
    expect(lines).toContain(-lines[outside]);
    const cells = lines.slice(1).map((line, index) => line - lines[index]);
    expect(
      Math.max(...cells.slice(1).map((cell, index) => Math.max(cell / cells[index], cells[index] / cell))),
    ).toBeLessThan(2);
  }
});

test("a standing wave is taken apart into its two waves", () => {
  const reflection = polar(0.3, 1);
  const samples = [-0.8, -1.3, -1.7, -2.2, -2.6, -3.1].map((position) => ({
    position,
    value: add(polar(1, -1.25 * position), times(reflection, polar(1, 1.25 * position))),
  }));
  const waves = fitWaves(samples, 1.2);
  expect(waves.phaseConstant).toBeCloseTo(1.25, 2);
  expect(magnitude(minus(waves.reflected, reflection))).toBeLessThan(0.002);
});

test("a Slurm task's files are awaited for longer than NFS caches a missing one, unless it is known to have failed", () => {
  const awaited = (elapsed) => ["COMPLETED", undefined, "TIMEOUT"].map((state) => mayStillShow(state, elapsed));
  expect([0, 61_000, 120_000].map(awaited)).toEqual([
    [true, true, false],
    [true, true, false],
    [false, false, false],
  ]);
});
