// A guessed dimension stands in the way of an order; a second-hand one is only to be checked.

import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { billOfMaterials } from "../../src/antenna/fixture/bill.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { placeholdersOf } from "../../src/antenna/fixture/unconfirmed.ts";
import { checkConnector } from "../../src/output/rules/connector.ts";
import { load, loadText, ROOT } from "../support/product.ts";

const INSET = "frequency: 5.8\nelement: { feed: inset }\npatch_board: { material: FR-4 }";
const BLOCK = "body_width reach screw_spacing hole_diameter hole_setback";
const FLANGE = "screw screw_spacing flange_width flange_height flange_thickness";
const namesIn = ({ design }) =>
  placeholdersOf(layOut(compile(design)))
    .join(" ")
    .replaceAll("launcher.", "");

test.each([
  [INSET, "launcher.connector=sma", ""],
  [INSET, "launcher.connector=u.fl", ""],
  [INSET, "launcher.connector=none", ""],
  [INSET, "launcher.connector=end-launch", ""],
  [INSET, "launcher.connector=amphenol-132289", ""],
  [INSET, "launcher.connector=southwest-292-04a", BLOCK],
  [INSET, "launcher.connector=rosenberger-32k243-40ml5", "pin_diameter insulator_diameter"],
  [INSET, "launcher.connector=rosenberger-32k243-40ml5 launcher.pin_diameter=0.254", "insulator_diameter"],
  [INSET, "element.feed=probe", "insulator_diameter"],
  ["frequency: 36", "ground.coplanar=false", ""],
  ["frequency: 36", "launcher.connector=suhner-23-sk-50-0-52", `seat_diameter seat_depth pin_length ${FLANGE}`],
])("placeholders: %j with %s", (text, settings, names) => {
  expect(namesIn(loadText(text, ...settings.split(" ")))).toBe(names);
});

test.each([
  ["bolted-edge-launch", ""],
  ["inset-on-fr4", ""],
  ["bolted-end-launch", `pin_diameter ${BLOCK}`],
  ["y-dividers", expect.stringContaining("seat_diameter seat_depth")],
])("version 0.1.0's %s, which has no evidence, takes its connector's", (name, names) => {
  expect(namesIn(load(join(ROOT, `test/data/release-1/designs/${name}.yaml`)))).toEqual(names);
});

test("an unconfirmed figure without evidence is a placeholder", () => {
  expect(namesIn(loadText(INSET, "launcher.evidence=[]", "launcher.unconfirmed=[reach]"))).toBe("reach");
});

test("the rule and the bill of materials keep the two kinds apart", () => {
  const layout = layOut(compile(loadText(INSET, "launcher.connector=southwest-292-04a").design));
  expect(checkConnector({ layout }).filter(({ rule }) => rule === "unconfirmed")).toMatchObject([
    { severity: "warning", subject: expect.stringMatching(/^Placeholders .* launcher\.body_width, .*hole_setback$/) },
    { severity: "warning", subject: expect.stringMatching(/confirms launcher\.pin_diameter, \S+, launcher\.screw$/) },
  ]);
  const [, , , note] = billOfMaterials(layout).find(([part]) => part === "connector");
  expect(note).toMatch(/^placeholders.*: body_width, .*; check .*: pin_diameter, insulator_diameter, screw$/);
});
