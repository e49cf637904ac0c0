import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { built, snapshot } from "../support/product.ts";

const { check, InputError, layOut, load, RuleError, render } = library;

test("these are all that is exported", () => {
  expect(Object.keys(library).sort()).toEqual(["InputError", "RuleError", "check", "layOut", "load", "render"]);
});

test("the files in memory are the command line's", async () => {
  const files = await render(layOut(load("thesis-element")), { only: ["boards", "report"] });
  expect(Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString("latin1")]))).toEqual(
    snapshot(built("thesis-element", "--only", "boards,report")),
  );
});

test("bad input and a broken rule each have their error", async () => {
  expect(() => load("thesis-element", { set: ["frequency=high"] })).toThrow(InputError);
  const layout = layOut(load("thesis-element", { set: ["ground.gap=0.1"] }));
  expect((await check(layout))[0].rule).toBe("min-gap");
  await expect(render(layout)).rejects.toThrow(RuleError);
  expect([...(await render(layout, { only: [], force: true })).keys()]).toContain("NOT-FOR-MANUFACTURE.txt");
});
