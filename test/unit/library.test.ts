import { join, relative } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { asTyped, scratch, snapshot } from "../support/product.ts";

const { check, correct, copperOf, estimateYield, InputError, layOut, load, predict, RuleError, render } = library;

test("these are all that is exported", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "RuleError",
    "check",
    "copperOf",
    "correct",
    "estimateYield",
    "layOut",
    "load",
    "predict",
    "render",
    "simulate",
  ]);
});

test.each([[true], [false]])(
  "with predict %s, the files in memory and the elements are the command line's",
  async (predicts) => {
    const layout = layOut(load("thesis-series-2"), { predict: predicts });
    const folder = scratch();
    const files = await render(layout, { only: ["boards", "report"] });
    asTyped([
      "build",
      "thesis-series-2",
      "--only",
      "boards,report",
      "--out",
      folder,
      ...(predicts ? [] : ["--no-predict"]),
    ]);
    expect(layout.elements).toEqual(JSON.parse(Buffer.from(files.get("report.json"))).elements);
    expect(
      Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString("latin1")])),
    ).toEqual(snapshot(folder));
  },
);

test("predict has the prediction of report.json", async () => {
  const layout = layOut(load("thesis-series-2"));
  const { s: _, reference_ohms, figures: __, ...reported } = await predict(layout);
  const report = JSON.parse(asTyped(["check", "thesis-series-2", "--json"]).stdout);
  expect(JSON.parse(JSON.stringify(reported))).toEqual(report.prediction);
  expect(reference_ohms).toBe(50);
});

test("bad input and a broken rule each have their error", async () => {
  expect(() => load("thesis-element", { set: ["frequency=high"] })).toThrow(InputError);
  const layout = layOut(load("thesis-element", { set: ["ground.gap=0.1"] }));
  expect((await check(layout))[0].rule).toBe("min-gap");
  await expect(render(layout)).rejects.toThrow(RuleError);
  expect([...(await render(layout, { only: [], force: true })).keys()]).toContain("NOT-FOR-MANUFACTURE.txt");
});

test("a wrong argument gets an InputError that names it", async () => {
  const design = load("thesis-element");
  const layout = layOut(design, { predict: false });
  const circular = {};
  circular.array = circular;
  const mistakes = [
    [() => load("thesis-element", { set: "a=1" }), /^set: must be a list of texts.* and is 'a=1'/],
    [() => load("thesis-element", ["a=1"]), /^options: must be an object/],
    [() => load("thesis-element", { resize: "yes" }), /^resize: must be true or false/],
    [() => load(), /^design: must be a file's path, a template's name or an object of keys, and is undefined/],
    [() => load(new Map()), /^design: must be a file's path/],
    [() => load({ frequency: Number.NaN }), /^frequency: must be a finite number.* and is NaN/],
    [() => load({ array: { columns: () => 4 } }), /^array\.columns: must be .* and is \[Function/],
    [() => load({ waive: [undefined] }), /^waive\.0: must be .* and is undefined/],
    [() => load(circular), /^array\.array.*circular reference/],
    [() => copperOf(design), /^layout: must be what layOut\(\) returned/],
    [() => predict(design), /^layout: must be what layOut\(\) returned/],
    [() => predict(layout, { bare: 1 }), /^bare: must be true or false/],
    [() => predict(layout, { signal: new AbortController() }), /^signal: must be an AbortSignal/],
    [() => predict(layout, { onProgress: true }), /^onProgress: must be a function/],
    [() => estimateYield(layout, { draw: 5 }), /^draw: is not an option; did you mean draws\?/],
    [() => estimateYield(layout, { draws: 0 }), /^draws: must be a whole number from 1 to 100000, and is 0/],
    [() => estimateYield(layout, { seed: 1.5 }), /^seed: must be a whole number/],
    [() => estimateYield(layout, { check: "3" }), /^check: must be a whole number/],
    [() => correct(layout), /^measured: must be the path of a Touchstone file, and is undefined/],
    [() => correct(layout, { measured: "a.s1p", cause: "gap" }), /^cause: must be "permittivity" or "etch"/],
    [() => layOut(design.parameters), /^design: must be what load\(\) returned/],
    [() => check(design), /^layout: must be what layOut\(\) returned/],
    [() => check(layout, { sigal: 1 }), /^sigal: is not an option; did you mean signal\?/],
    [() => render(layout, { signal: true }), /^signal: must be an AbortSignal/],
    [() => load("thesis-element", { onProgress: "log" }), /^onProgress: must be a function/],
    [() => render(layout, { only: ["board"] }), /^only: "board" is not a part of the package.*boards/],
    [() => render(layout, { only: "boards" }), /^only: must be a list/],
  ];
  for (const [mistake, message] of mistakes) {
    const thrown = await Promise.resolve()
      .then(mistake)
      .catch((error) => error);
    expect([thrown instanceof InputError, thrown.message]).toEqual([true, expect.stringMatching(message)]);
  }
});

test("an object is the design that a file with its keys is, with paths from the working folder", () => {
  const folder = scratch({
    "base.yaml": "extends: thesis-element\nground: { gap: 0.9 }",
    "antenna.yaml": "extends: base.yaml\nfrequency: 36850 MHz\nelement: { stub_length: 50 mil }",
  });
  const object = {
    extends: relative(process.cwd(), join(folder, "base.yaml")),
    frequency: "36850 MHz",
    bandwidth: undefined,
    element: { stub_length: "50 mil" },
  };
  const set = ["rules.min_trace=0.11"];
  const { parameters } = load(object, { set });
  expect(parameters).toEqual(load(join(folder, "antenna.yaml"), { set }).parameters);
  expect(parameters).toMatchObject({ frequency: 36.85, ground: { gap: 0.9 }, element: { stub_length: 1.27 } });
  expect(load({ ...parameters, name: "again" }).parameters).toEqual({ ...parameters, name: "again" });
  expect(parameters.stale).not.toEqual([]);
  expect(load(object, { resize: true }).parameters.stale).toEqual([]);
});

test.each([
  [{ frequency: 24, array: { colums: 2 } }, /^design object: array\.colums: unknown key.*array\.columns/],
  [{ frequency: 24, array: { columns: 1.5 } }, /^design object: array\.columns: 1\.5 is not a whole number/],
  [{ extends: "missing.yaml" }, /^design object: extends: "missing\.yaml" is neither a file nor a template/],
  [{}, /^design object: frequency: is required/],
])("the fault in %j is named by its key", (object, message) => {
  expect(() => load(object)).toThrow(message);
});
