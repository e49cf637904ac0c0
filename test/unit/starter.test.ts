// init from what a newcomer knows.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { asTyped, scratch } from "../support/product.ts";

function started(...flags) {
  const folder = scratch();
  expect(asTyped(["init", "mine.yaml", ...flags], folder).status).toBe(0);
  const check = asTyped(["check", "mine.yaml", "--json"], folder);
  expect(check.status).toBe(0);
  expect(readFileSync(join(folder, "mine.yaml"), "utf8").trim().split("\n").length).toBeLessThanOrEqual(7);
  return JSON.parse(check.stdout);
}

test("a frequency and a fab give a matched patch on what that fab sells cheaply", () => {
  const { parameters, prediction } = started("--frequency", "2450 MHz", "--fab", "jlcpcb");
  expect(parameters).toMatchObject({ patch_board: { material: "FR-4" }, rules: { profile: "jlcpcb" } });
  expect(prediction.worst_s11_db).toBeLessThan(-15);
});

test("a gain gives an array that has it, and not twice as much", () => {
  const { parameters, prediction } = started("--frequency", "5.8", "--gain", "11");
  expect(parameters.targets.gain).toBe(11);
  expect([prediction.gain_dbi >= 11, prediction.gain_dbi < 14]).toEqual([true, true]);
});

test("a beamwidth at 24 GHz gives a boxed array that is near it", () => {
  const { parameters, estimate } = started("--frequency", "24", "--beamwidth", "35");
  expect(parameters.fixture.enabled).toBe(true);
  for (const { beamwidth } of [estimate.xz, estimate.yz]) expect(Math.abs(beamwidth - 35)).toBeLessThan(3);
});

test.each([
  [["--gain", "10"], /--frequency.*needed/],
  [["--frequency", "2450"], /--frequency.*out of range/],
  [["--frequency", "5", "--fab", "jlpcb"], /--fab.*did you mean jlcpcb/],
  [["--frequency", "5", "--gain", "40"], /no array of up to 16×8/],
  [["--frequency", "5", "--beamwidth", "2"], /no array of up to 16×16/],
  [["thesis-8x2", "--frequency", "5"], /template/],
])("init %s writes nothing, and says why", (args, message) => {
  const folder = scratch();
  const { status, stderr } = asTyped(["init", ...args], folder);
  expect([status, existsSync(join(folder, "antenna.yaml"))]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});
