import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PRODUCT } from "../../src/base/product.ts";
import { FIELDS, flatten } from "../../src/resolve/load/keys.ts";
import { fileStem, resolvedYaml } from "../../src/schema/derived.ts";
import { load, loadText, ROOT, scratch } from "../support/product.ts";

test("the template holds the published values", () => {
  expect(load("thesis-8x2").design).toMatchObject({
    frequency: 36.85,
    bandwidth: 0.3,
    array: { columns: 8, rows: 2, pitch_x: 7, pitch_y: 6, polarization: "x" },
    feed_board: { material: "RO3003", permittivity: 3, loss_tangent: 0.0013, thickness: 0.254, copper: 0.035 },
    patch_board: {
      material: "RT/duroid 5880",
      permittivity: 2.2,
      loss_tangent: 0.0009,
      thickness: 0.787,
      copper: 0.017,
    },
    element: { patch_length: 2.1, patch_width: 3.2, slot_length: 2.39, slot_width: 0.4, stub_length: 3.12 },
    network: { line_width: 0.59, transformer_width: 0.99, junction_width: 1.44 },
    ground: { gap: 0.59, via_diameter: 0.5, via_pitch: 1 },
    launcher: { compensation_gap: 0.2, air_gap_radius: 0.4, pin_diameter: 0.3 },
    rules: { min_trace: 0.15, min_gap: 0.15, min_hole_spacing: 0.3, min_via_pitch: 0.8 },
  });
});

test.each([
  ["feed_board.thickness", "10 mil", 0.254],
  ["feed_board.thickness", "10mils", 0.254],
  ["feed_board.thickness", '0.010"', 0.254],
  ["feed_board.thickness", "254 µm", 0.254],
  ["patch_board.thickness", "0.031 IN", 0.7874],
  ["feed_board.copper", "1 oz", 0.035],
  ["feed_board.copper", "35 um", 0.035],
  ["array.pitch_x", "0.7 lambda", 5.694836],
  ["bandwidth", "300 mhz", 0.3],
  ["frequency", "36.85e9 Hz", 36.85],
  ["feed_board.material", "RO3003®", "RO3003"],
  ["patch_board.material", "rogers 5880", "RT/duroid 5880"],
  ["patch_board.material", "RT5880", "RT/duroid 5880"],
  ["patch_board.material", "duroid 5880", "RT/duroid 5880"],
  ["fixture.screw", "m2.5", "M2.5"],
  ["fixture.screw", "2-56", "2-56"],
])("%s=%s is %s", (key, written, value) => {
  expect(key.split(".").reduce((section, name) => section[name], load("thesis-8x2", `${key}=${written}`).design)).toBe(
    value,
  );
});

test("precedence is defaults, extends, the file, --set; and auto undoes a pin", () => {
  const folder = scratch({
    "base/parent.yaml": "extends: thesis-8x2\narray: { pitch_x: 7.1, pitch_y: 6.1 }\nelement: { slot_width: 0.41 }",
    "my child.json": JSON.stringify({
      extends: "base/parent.yaml",
      array: { pitch_x: 7.2, pitch_y: 6.2 },
      network: { line_width: "auto" },
    }),
  });
  const { design, origins } = load(join(folder, "my child.json"), "array.pitch_y=6.3");
  expect(design).toMatchObject({
    name: "my child",
    array: { columns: 8, pitch_x: 7.2, pitch_y: 6.3 },
    element: { slot_width: 0.41 },
    network: { line_width: 0.583 },
  });
  expect(["array.pitch_x", "network.line_width", "feed_board.permittivity"].map((key) => origins.get(key))).toEqual([
    "given",
    "computed",
    "data",
  ]);
});

test("a user's laminate, connector and profile are found by path, and the resolved design needs none of them", () => {
  const copy = (path, from, to) =>
    readFileSync(join(ROOT, "templates", path), "utf8")
      .replace(/^name:.*/m, "name: mine")
      .replace(from, to);
  const folder = scratch({
    "data/board.yaml": "name: Mine 7\npermittivity: 3.1\nloss_tangent: 0.002\nstock: [0.25]",
    "data/jack.yaml": copy("connectors/generic-2.4mm-bead.yaml", "seat_depth: 1.45", "seat_depth: 1.5"),
    "data/fab.yaml": copy("profiles/aisler.yaml", "min_gap: 0.15", "min_gap: 0.17"),
    "a.yaml":
      "frequency: 37\nfeed_board: { material: data/board.yaml }\nlauncher: { connector: data/jack.yaml }\nrules: { profile: data/fab.yaml }",
  });
  const { design } = load(join(folder, "a.yaml"));
  expect(design).toMatchObject({
    feed_board: { material: "Mine 7", thickness: 0.25 },
    launcher: { seat_depth: 1.5 },
    rules: { min_gap: 0.17 },
  });
  expect(resolvedYaml(loadText(resolvedYaml(design)).design)).toBe(resolvedYaml(design));
});

test("a constant default is the value that a design gets, unless a formula or a data file comes first", () => {
  const values = flatten(loadText("frequency: 36").design);
  const constants = [...FIELDS].filter(
    ([key, field]) => values.has(key) && field.default !== undefined && !field.otherwise.includes("; else "),
  );
  expect(constants.length).toBeGreaterThan(35);
  for (const [key, field] of constants) expect(values.get(key), key).toEqual(field.default);
});

test.each([
  ["array.sidelobe_x", "-20 dB"],
  ["network.divider", "`t`"],
  ["array.weights_x", "none"],
  ["rules.via_tolerance", "the profile's; else 0.08 mm"],
  ["launcher.pin_diameter", "the connector's"],
])("the help gives the default of %s as %s", (key, text) => {
  expect(FIELDS.get(key).otherwise).toBe(text);
});

test("a placeholder stays marked through the resolved design, until the user sets it", () => {
  const resolved = resolvedYaml(load("thesis-8x2").design);
  expect(loadText(resolved).design.launcher.unconfirmed).toContain("seat_diameter");
  for (const { design } of [
    load("thesis-8x2", "launcher.seat_diameter=1.99"),
    loadText(resolved, "launcher.seat_diameter=2"),
  ]) {
    expect(design.launcher.unconfirmed).not.toContain("seat_diameter");
    expect(design.launcher.unconfirmed).toContain("seat_depth");
  }
});

describe("bad input names the file, line, key and remedy", () => {
  test.each([
    ["name: x", /design\.yaml: frequency: is required; add/],
    ["frequency: 24\narray:\n  colums: 4", /design\.yaml:3: array\.colums: unknown key; did you mean array\.columns\?/],
    ["frequency: 24\npitch_x: 4", /:2: pitch_x: .*array\.pitch_x/],
    [
      "frequency: 24\narray: { pitch_x: -1, rows: 1.5 }",
      /:2: array\.pitch_x: -1 mm is out of range.*\n.*array\.rows: 1.5 is not a whole number/,
    ],
    ["frequency: 36850", /:1: frequency: 36850 GHz is out of range; did you mean 36850 MHz/],
    ["frequency: 24 mm", /:1: frequency: "mm" is not a unit.*GHz, MHz/],
    ["frequency: .nan", /:1: frequency: NaN is not a number/],
    ["frequency: 24\narray: { pitch_x: 7,5 }", /:2: .*comma inside braces/],
    ["frequency: 24\nfrequency: 25", /:2: a key is given twice/],
    ["frequency: 24\narray:\n\trows: 2", /:3: a tab/],
    ["frequency: 24\narray: 4", /:2: array: is a section/],
    ["frequency: 24\nfeed_board: { material: RO3030 }", /:2: feed_board\.material: .*did you mean RO30/],
    ["frequency: 24\nnetwork: { divider: wilkinson }", /:2: network\.divider: .*write one of t, y/],
    ["frequency: 24\nwaive: [{ rule: min-gap }]", /:2: waive: item 1, reason/],
    ["frequency: 24\nformat: 2", /:2: format: .*update patchfab/],
    ["extends: thesis-8x3", /:1: extends: .*template thesis-8x2/],
    ["extends: design.yaml", /:1: extends: the chain leads back/],
    ["frequency: !!js/function 'f(){}'", /design\.yaml:1: /],
    ["- 1\n- 2", /:1: this is not a set of keys/],
    [
      "extends: thesis-8x2\nlauncher: { connector: sma }\nfixture: { kind: box }",
      /:2: launcher\.connector: .*fixture\.kind to tray/,
    ],
  ])("%j", (text, message) => expect(() => loadText(text)).toThrow(message));

  test("in --set", () => {
    expect(() => load("thesis-8x2", "array.pitch=7")).toThrow(
      /--set array\.pitch=7: array\.pitch: unknown key; did you mean array\.pitch_x/,
    );
    expect(() => load("thesis-8x2", "frequency")).toThrow(/write it as key=value/);
  });
});

test("files as Windows saves them read the same", () => {
  const text = "name: Ağ-Zürich\r\nfrequency:\u00a024 GHz\r\nfeed_board: { thickness: 254 µm }\r\n";
  const encodings = [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  for (const bytes of encodings)
    expect(loadText(bytes).design).toMatchObject({
      name: "Ağ-Zürich",
      frequency: 24,
      feed_board: { thickness: 0.254 },
    });
  expect(loadText(Buffer.from(text.replace("ğ", ""), "latin1")).design).toMatchObject({
    name: "A-Zürich",
    feed_board: { thickness: 0.254 },
  });
});

test.each([
  ["../../etc/x", "etc-x"],
  ["Zürich 8×2", "Zurich-8x2"],
  ["..", "antenna"],
  ["NUL", "antenna-NUL"],
])("the name %s makes the file name %s", (name, stem) => {
  expect(fileStem({ name })).toBe(stem);
});

test("the version in the files is the package's", () => {
  expect(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"))).toMatchObject(PRODUCT);
});

test("decomposed accents read the same, and another code page is refused outside comments", () => {
  expect(loadText("name: Zu\u0308rich\nfrequency: 24").design.name).toBe("Zürich");
  const cyrillic = (line) => Buffer.from(`frequency: 24\n${line} \xc0\xed\xf2\xe5\xed\xed\xe0`, "latin1");
  expect(() => loadText(cyrillic("name:"))).toThrow(/design\.yaml:2: .*save the file as UTF-8/);
  expect(loadText(cyrillic("#")).design.frequency).toBe(24);
});
