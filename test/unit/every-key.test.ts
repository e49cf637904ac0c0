// Every key either changes an output or is reported as unused, and never both.

import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { billOfMaterials } from "../../src/antenna/fixture/bill.ts";
import { assemblyBodies, housingOf } from "../../src/antenna/fixture/housing.ts";
import { assemblySteps } from "../../src/antenna/fixture/instructions.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { unlessRefused } from "../../src/base/errors.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { newDxf } from "../../src/output/formats/dxf.ts";
import { notesText } from "../../src/output/formats/fab-notes.ts";
import { gerberJob } from "../../src/output/formats/gerber-job.ts";
import { kicadBoard } from "../../src/output/formats/kicad.ts";
import { kicadProject, kicadRules } from "../../src/output/formats/kicad-project.ts";
import { checkSubject } from "../../src/output/rules/check.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import { checkUnusedKeys } from "../../src/output/rules/keys.ts";
import { FIELDS, flatten } from "../../src/resolve/load/keys.ts";
import { load, scratch } from "../support/product.ts";

const KINDS = {
  "boxed array":
    "frequency: 36\nlauncher: { connector: suhner-23-sk-50-0-52 }\narray: { columns: 2, rows: 2 }\nnetwork: { input_offset: 0.01 }",
  "boxed element": "frequency: 36\nground: { coplanar: false }",
  "bolted slots in series":
    "frequency: 28\narray: { columns: 3 }\nnetwork: { topology: series }\nfixture: { enabled: false }",
  "bead without a box":
    "frequency: 36\narray: { rows: 2 }\nnetwork: { divider: y, input_offset: 0.01 }\nlauncher: { connector: suhner-23-sk-50-0-52 }\nfixture: { enabled: false }",
  "inset array":
    "frequency: 5.8\narray: { columns: 4 }\nelement: { feed: inset }\nnetwork: { input_offset: 0.01 }\nrules: { profile: jlcpcb }",
  "milled edge-fed column":
    "frequency: 10\narray: { rows: 3, polarization: y }\nelement: { feed: edge }\nnetwork: { topology: series }\nlauncher: { connector: sma }\nrules: { profile: milling }",
  "hooked array for a chip":
    "frequency: 28\narray: { columns: 2, rows: 2, pitch_x: 8 }\nelement: { feed: inset }\npatch_board: { thickness: 0.254 }\nnetwork: { impedance: 70, routing: h-tree, input_offset: 0.01 }\nlauncher: { connector: none, coplanar: true, setback: 1 }",
  "row of ports":
    "frequency: 24\narray: { columns: 3, polarization: y }\nelement: { feed: inset }\nnetwork: { ports: column }",
  "patch with a U.FL": "frequency: 5.8\nelement: { feed: inset }\nlauncher: { connector: u.fl }",
  "circular patch on a vertical SMA": "frequency: 5.8\narray: { polarization: rhcp }\nelement: { feed: probe }",
  "rotated block of probes":
    "frequency: 10\narray: { columns: 2, rows: 2, polarization: lhcp }\nelement: { feed: probe }\nnetwork: { input_offset: 0.01 }",
  "proximity feed on two boards": "frequency: 24\nelement: { feed: proximity }",
  "proximity feed on a bonded stack": "frequency: 5.8\nstackup: JLC04161H-7628\nelement: { feed: proximity }",
  "patch behind a radome": "frequency: 10\nelement: { feed: gap }\nradome: { material: PTFE }",
  "board of one's own":
    "frequency: 10\nelement: { feed: inset }\nboard: { outline: { diameter: 70 }, holes: [{ at: [20, 20], diameter: 3 }], tuning_pads: 0201 }",
  "line to a pad": "frequency: 10\nelement: { feed: inset }\nnetwork: { port_positions: [[-60, 12]] }",
  "compression jack behind a bonded board":
    "frequency: 24\nstackup: rogers-4-layer\nelement: { feed: edge }\nlauncher: { connector: compression }",
  "jack on the lines' own layer": "frequency: 10\nground: { coplanar: false }\nlauncher: { connector: sma-smt }",
  "radar with two groups":
    "frequency: 24\narray: { columns: 2, rows: 3, polarization: y }\nelement: { feed: edge }\nnetwork: { ports: column }\nlauncher: { connector: none }\nsecond_group: { columns: [2] }",
  "sealed tray":
    "frequency: 10\nelement: { feed: probe }\nlauncher: { connector: sma-smt }\nradome: { material: PTFE }\nfixture: { enabled: true, seal: true }",
  "tray over lines": "frequency: 24\nstackup: rogers-4-layer\nlauncher: { connector: pad }\nfixture: { kind: tray }",
  "divider coupon": "frequency: 36\ncoupon: { kind: divider }\nground: { coplanar: false }",
  "boxed coupon":
    "frequency: 36\ncoupon: { kind: thru, length: 40, width: 30 }\nfixture: { enabled: true }\nground: { coplanar: false }",
};

/** These say where values came from, and stand in the report alone. */
const RECORDS =
  /^(extends|format|name|description|tuned|sized_for|stale|rules\.(date|unconfirmed)|stackup\.unconfirmed|launcher\.evidence|\w+\.(source|assumed))$/;

/** These act on the moment-method solver alone, and are tried in prediction.test.ts, performance.test.ts, radome.test.ts and yield.test.ts. */
const PREDICTED =
  /^(targets\.|\w+\.roughness$|rules\.(thickness|gap)_tolerance$|radome\.(loss_tangent|\w+_tolerance)$)/;

/** These are refused without a port for each column. */
const FOR_COLUMNS = /^array\.(positions_x|dummy_columns)$/;
/** They are refused with a box, a coupon, and lines that a board covers. */
const FOR_OPEN_LINES = /tuning_pads|port_positions/;

/** It is refused in a housing that has no radome, or has its connector at the edge. */
const SEAL = "fixture.seal";

/** All that a port behind the board or a tray has to do with. */
const ROUND_PORTS = /^(launcher|ground|fixture|board|rules)\./;

const COPPER = { kind: "copper", thickness: 0.035 };

const lists = (design) => ({
  weights_x: [Array.from({ length: design.array.columns }, (_, index) => 1 - index / 10)],
  weights_y: [Array.from({ length: design.array.rows }, (_, index) => 1 - index / 10)],
  slot_lengths: [[1.5, 1.7, 1.9]],
  patch_lengths: [[1, 1.02, 1.04].map((share) => share * design.element.patch_length)],
  patch_widths: [[0.8, 1, 0.9].map((share) => share * design.element.patch_width)],
  link_lengths: [[9, 10]],
  positions_x: [Array.from({ length: design.array.columns }, (_, index) => 1.2 * index * design.array.pitch_x)],
  ...Object.fromEntries(
    Object.entries({ x: design.array.columns, y: design.array.rows }).flatMap(([axis, length]) =>
      ["level", "phase"].map((name) => [`${name}_trims_${axis}`, [Array.from({ length }, (_, index) => index / 2)]]),
    ),
  ),
  "stackup.name": ["oshpark-4-layer"],
  sold_by: [["aisler"]],
  plies: [
    [0.3, 0.1, 0.2]
      .flatMap((thickness) => [COPPER, { kind: "core", material: "PTFE", thickness, permittivity: 3, loss_tangent: 0 }])
      .concat(COPPER),
  ],
  via_spans: [[[2, 3]]],
  stock: [[0.2], [0.6]],
  special_cores: [design.feed_board, design.patch_board].map(({ thickness }) => [
    { thickness, permittivity: 2.9, nominal_permittivity: 2.8 },
  ]),
  unconfirmed: [["pin_diameter"]],
  ground_layer: [2, 3],
  laminates: [["TLY-5"]],
  offers: [[{ material: "any", finish: ["hasl"] }]],
  file_names: [{ ...design.rules.file_names, profile: "edge.gbr" }],
  inner_file_name: ["inner{layer}.gbr"],
  paste_file_names: [{ top: "top.gbr", bottom: "bottom.gbr" }],
  services: [[{ profile: design.rules.profile, ordering: "By telephone." }]],
  waive: [[{ rule: "min-gap", reason: "agreed" }]],
  "radome.material": ["PEEK"],
  material: ["RO4003C", "RO4350B"],
  connector: ["generic-2.4mm-bead", "generic-1.0mm-end-launch"],
  profile: ["pcbway"],
  "board.outline": [{ diameter: 300 }],
  "board.holes": ["none", "corners", "ring"],
  "board.offset": [[0.5, 0.5]],
  port_trims: [[5]],
  mount_holes: [[[3, 4]]],
  "second_group.columns": [[]],
  port_positions: [[[-35, 8]], [[8, -60]]],
  dxf_layers: [["0"]],
  cut_outs: [[{ diameter: 2, at: [-10, 28] }]],
  keep_out: [[{ diameter: 60, at: [0, 58] }]],
  "board.width": [70, 300],
  "board.height": [70, 300],
});

/** Other values for a key: near ones first, then ones far enough to cross a limit. */
function otherValues(key, design, factor) {
  const { type } = FIELDS.get(key);
  const value = flatten(design).get(key);
  const listed = lists(design)[key] ?? lists(design)[key.split(".").at(-1)];
  if (listed)
    return listed
      .filter((other) => other !== value)
      .map((other) => (typeof other === "string" ? other : JSON.stringify(other)));
  if (type instanceof z.ZodEnum) return type.options.filter((option) => option !== value);
  if (type instanceof z.ZodBoolean) return [!value];
  if (!(type instanceof z.ZodNumber)) return ["something else"];
  if (type.isInt) return [(value ?? 2) + 1];
  const start = value || 0.3;
  return [start * factor, start / factor, 2 * start, 3 * start, start / 4, 25 * start, type.minValue, type.maxValue]
    .map((other) => Number(other.toFixed(3)))
    .filter((other) => other !== value && other >= type.minValue && other <= type.maxValue);
}

const STAMP = { name: "a", stem: "a", hash: "0", forced: false };

/** What goes to the fab, the machine shop and the buyer. */
function orders({ layout, artwork }) {
  const boards = artwork.map((board) => {
    const images = imageFiles(layout.antenna, board, STAMP);
    return [images, notesText(layout, board, STAMP, images), gerberJob(layout, board, STAMP, images)];
  });
  const { material, finish } = layout.antenna.fixture;
  const { parts } = housingOf(layout);
  const box = parts.length > 0 && [assemblyBodies(layout), parts, layout.antenna.fixture.enabled && [material, finish]];
  return JSON.stringify([boards, box, billOfMaterials(layout), assemblySteps(layout)]);
}

function otherOutputs(subject) {
  const { layout, artwork } = subject;
  const findings = checkSubject({ ...subject, provenance: undefined });
  const kicad = artwork.map((board) => [kicadBoard(layout, board, STAMP), kicadProject(layout, board)]);
  return JSON.stringify([findings, kicad, kicadRules(layout), newDxf(layout.antenna.rules).toDxfString()]);
}

test.each(Object.entries(KINDS))("each key of a %s changes an output, or is reported as unused", (_, text) => {
  const path = join(scratch({ "design.yaml": text }), "design.yaml");
  const subjectWith = (...settings) => {
    const loaded = load(path, ...settings);
    return subjectOf(layOut(compile(loaded.design)), loaded);
  };
  const base = subjectWith();
  expect(checkUnusedKeys(base)).toEqual([]);
  const ordered = orders(base);
  const others = otherOutputs(base);
  const keys = [...FIELDS.keys()]
    .filter((key) => !RECORDS.test(key) && !PREDICTED.test(key))
    .filter((key) => text.includes("ports: column") || !FOR_COLUMNS.test(key))
    .filter((key) => text.includes("feed: inset") || !FOR_OPEN_LINES.test(key))
    .filter((key) => text.includes("second_group") === key.startsWith("second_group."))
    .filter((key) => !/compression|sma-smt|tray/.test(text) || ROUND_PORTS.test(key))
    .filter((key) => text.includes("seal") || key !== SEAL)
    // It is refused without a loss tangent.
    .filter((key) => text.includes("radome") || key !== "radome.permittivity");
  const seed = Number(process.env.SEED ?? 2006);
  const percents = fc.sample(fc.integer({ min: 108, max: 135 }), { seed, numRuns: keys.length });

  const verdictOn = (key, index) => {
    let verdict = "refused";
    for (const value of otherValues(key, base.provenance.design, percents[index] / 100)) {
      const subject = unlessRefused(() => subjectWith(`${key}=${value}`));
      if (!subject) continue;
      const isChanged = orders(subject) !== ordered;
      const named = ({ subject: said }) => said.split(", since ")[0].split(/,? /);
      const isReported = checkUnusedKeys(subject).flatMap(named).includes(key);
      if (isReported) return isChanged ? "WRONGLY REPORTED" : "reported";
      if (isChanged || otherOutputs(subject) !== others) return "heeded";
      verdict = "IGNORED";
    }
    return verdict;
  };
  const verdicts = keys.map((key, index) => `${key}: ${verdictOn(key, index)}`);
  expect(verdicts.filter((verdict) => /IGNORED|WRONGLY/.test(verdict))).toEqual([]);
  expect(verdicts.filter((verdict) => verdict.endsWith("refused")).length).toBeLessThan(11);
});
