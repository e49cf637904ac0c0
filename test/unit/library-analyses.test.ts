import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modelOf } from "../../src/analysis/predict/model.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut as drawn } from "../../src/antenna/fixture/mounting.ts";
import { resultOf } from "../../src/app/library/jobs.ts";
import { linspace } from "../../src/base/lists.ts";
import { correct, estimateYield, InputError, layOut, load, predict } from "../../src/index.ts";
import { readTouchstone, touchstone } from "../../src/output/formats/touchstone.ts";
import { asTyped, ROOT, scratch, sets } from "../support/product.ts";

/** A single patch with every size pinned, so that nothing is sized. */
const PATCH = join(ROOT, "test/data/release-2/designs/gap-single.yaml");
const design = load(PATCH);
const layout = layOut(design);

const asJson = (value) => JSON.parse(JSON.stringify(value));

function command(...args) {
  const cwd = scratch();
  const { status, stdout, stderr } = asTyped([...args, "--json"], cwd);
  expect(status, stderr).toBe(0);
  return { printed: JSON.parse(stdout), stderr, cwd };
}

function measurement(frequencies, reflections) {
  const { text } = touchstone({ frequencies, s: [[reflections]], reference: 50 }, "made up");
  return join(scratch({ "board.s1p": text }), "board.s1p");
}

const SWEEP = linspace(0.92, 1.08, 41).map((share) => share * design.parameters.frequency);
const OPEN_CABLE = measurement(
  SWEEP,
  SWEEP.map(() => [1, 0]),
);

test("predict takes the command's options, and has its figures and S-parameters", async () => {
  const measured = OPEN_CABLE;
  const heard = [];
  const { figures, frequencies, s } = await predict(layout, {
    bare: true,
    measured,
    onProgress: (progress) => heard.push(progress),
  });
  const { printed, cwd } = command("predict", PATCH, "--bare", "--measured", measured, "--out", "out");
  expect(asJson(figures)).toEqual(printed);
  const written = readTouchstone(readFileSync(join(cwd, "out/antenna.s1p"), "utf8"), "antenna.s1p");
  const near = (value) => expect.closeTo(value, 6);
  expect(frequencies).toEqual(written.frequencies.map(near));
  expect(s).toEqual(written.s[0][0].map((reflection) => [[reflection.map(near)]]));
  expect(heard.map(({ doing }) => doing)).toContain("predicting");
});

test("estimateYield has the command's figures and caveats", async () => {
  const heard = [];
  // One tolerance is enough, and each costs two solves.
  const set = ["rules.thickness_tolerance=auto", "rules.etch_tolerance=0", "patch_board.permittivity_tolerance=0"];
  const { caveats, ...figures } = await estimateYield(layOut(load(PATCH, { set })), {
    seed: 7,
    check: 1,
    onProgress: ({ doing }) => heard.push(doing),
  });
  const { printed, stderr } = command("yield", PATCH, ...sets(...set), "--seed", "7", "--check", "1");
  expect(asJson(figures)).toEqual(printed);
  expect(stderr).toContain(`${caveats.join("\n")}\nWrote`);
  expect(caveats.join()).toContain("rules.thickness_tolerance");
  expect(heard.join()).toMatch(/tolerance 1 of.*worst draws/);
});

test("correct has the command's figures, and its design loads as the command's file does", async () => {
  const frequencies = SWEEP.map((frequency) => 1.01 * frequency);
  const measured = measurement(frequencies, sweepOf(modelOf(drawn(compile(design.parameters)), {}), SWEEP).s[0][0]);
  const { design: second, conclusions, ...figures } = await correct(layout, { measured, cause: "permittivity" });
  const { printed, cwd } = command("correct", PATCH, "--measured", measured, "--cause", "permittivity");
  const { design: path, ...printedFigures } = printed;
  expect(asJson(figures)).toEqual(printedFigures);
  expect(figures.shift).toBeCloseTo(0.01, 3);
  expect(load(second).parameters).toEqual(load(join(cwd, path)).parameters);
  expect(readFileSync(join(cwd, path), "utf8")).toContain(`# ${conclusions[0]}\n`);
});

test("an InputError keeps its class and problems across the thread", async () => {
  const error = await correct(layout, { measured: join(scratch(), "missing.s1p") }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toEqual([{ place: "--measured", message: expect.stringContaining("there is no file") }]);
});

// In this thread, where the solver is already compiled.
test("a measurement that nothing explains is refused", () => {
  const analysis = { kind: "correction", measured: OPEN_CABLE };
  const job = { reference: PATCH, design: design.parameters, origins: new Map(), analysis };
  expect(() => resultOf(job, () => {})).toThrow(/^measured: .* does not have the shape/);
});

test("each analysis heeds its signal, during the work or before it", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const reason = new Error("enough");
  const onProgress = ({ doing }) => doing.startsWith("solving") && controller.abort(reason);
  await expect(estimateYield(layout, { signal, onProgress })).rejects.toBe(reason);
  await expect(predict(layout, { signal })).rejects.toBe(reason);
  await expect(correct(layout, { signal, measured: OPEN_CABLE })).rejects.toBe(reason);
});
