// `onProgress` and `signal` of load, check and render.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, InputError, layOut, load, RuleError, render } from "../../src/index.ts";
import { scratch } from "../support/product.ts";

/** A frequency of this run alone, so that nothing of the design is in a cache. */
const uncached = () => ({
  frequency: 10 + (process.hrtime()[1] % 100_000) / 1e6,
  element: { feed: "inset" },
});

const asText = (files) => [...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString("latin1")]);

test("load reports its sizing, stops at the step after an abort, and keeps nothing of that stage", () => {
  const design = uncached();
  const controller = new AbortController();
  // The sizing takes an InputError of its own for a size that cannot be drawn, and goes on.
  const reason = new InputError({ message: "enough" });
  const heard = [];
  const onProgress = ({ doing }) => {
    heard.push(doing);
    if (heard.length === 2) controller.abort(reason);
  };
  expect(() => load(design, { signal: controller.signal, onProgress })).toThrow(reason);
  expect(heard).toEqual([expect.stringMatching(/^sizing/), expect.stringMatching(/^sizing/)]);
  expect(() => load("thesis-element", { signal: controller.signal })).toThrow(reason);

  const resumed = [];
  load(design, { onProgress: ({ doing }) => resumed.push(doing) });
  expect(resumed).toContain(heard[1]);
});

test("in a thread, check and render give the same, with advice from the files as they were loaded", async () => {
  const folder = scratch({ "narrow.yaml": "extends: thesis-element\nground: { gap: 0.1 }" });
  const layout = layOut(load(join(folder, "narrow.yaml")), { predict: false });
  rmSync(join(folder, "narrow.yaml"));
  const heard = [];
  const onProgress = ({ doing }) => heard.push(doing);
  const [findings] = await Promise.all([layout].map(check));
  expect(findings[0]).toMatchObject({ rule: "min-gap", advice: [[expect.stringMatching(/^ground\.gap=/)]] });
  expect(await check(layout, { onProgress })).toEqual(findings);
  expect(heard).toContain("checking");

  const refusal = await render(layout, { onProgress }).catch((error) => error);
  expect([refusal instanceof RuleError, refusal.findings]).toEqual([true, findings]);
  const forced = { only: ["dxf", "report"], force: true };
  expect(asText(await render(layout, { ...forced, onProgress }))).toEqual(asText(await render(layout, forced)));
});

test.each([
  ["check", check],
  ["render", render],
])("an abort stops %s in the middle of its solve", async (_, call) => {
  const layout = layOut(load("thesis-element", { set: [`bandwidth=${uncached().frequency / 20}`] }));
  const controller = new AbortController();
  const { signal } = controller;
  const reason = new Error("enough");
  const onProgress = ({ doing }) => doing === "predicting" && controller.abort(reason);
  await expect(call(layout, { signal, onProgress })).rejects.toBe(reason);
  await expect(call(layout, { signal })).rejects.toBe(reason);

  // Had the solve gone on, its result would be in the cache, and this one would not predict.
  const again = new AbortController();
  const stopAgain = ({ doing }) => doing === "predicting" && again.abort(reason);
  await expect(call(layout, { signal: again.signal, onProgress: stopAgain })).rejects.toBe(reason);
});
