import { afterEach, expect, test, vi } from "vitest";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { sweptFrequencies } from "../../src/analysis/predict/span.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { showProgress } from "../../src/app/cli/terminal.ts";
import { inSteps, listenToProgress, whileDoing } from "../../src/base/progress.ts";
import { load } from "../support/product.ts";

afterEach(() => {
  listenToProgress(undefined);
  vi.restoreAllMocks();
});

function heard(work) {
  const reports = [];
  listenToProgress((progress) => reports.push(progress));
  work();
  return reports;
}

test("the time that is left follows the steps that are done, and the latest if they grow", () => {
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => clock);
  const reports = heard(() =>
    whileDoing("solving", () =>
      inSteps(4, (step) => {
        for (const seconds of [2, 2, 8, 1]) {
          clock += 1000 * seconds;
          step();
        }
      }),
    ),
  );
  expect(reports.map(({ remaining }) => remaining)).toEqual([undefined, 6, 4, 8, 0]);
});

test("a prediction reports at each frequency", () => {
  const layout = layOut(compile(load("patch-gap").design));
  const reports = heard(() => whileDoing("predicting", () => outcomeOf(layout)));
  const estimates = reports.filter(({ remaining }) => remaining !== undefined);
  expect(estimates.length).toBeGreaterThanOrEqual(sweptFrequencies(layout.antenna, 1).length);
});

test("a log gets a line with the time that is left, once work has gone on for a while", () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  vi.spyOn(performance, "now").mockReturnValue(6000);
  showProgress({ doing: "sizing the match", remaining: 170 });
  expect(write.mock.calls.join()).toContain("sizing the match, about 3 min more");
});
