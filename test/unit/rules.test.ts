import { describe, expect, test } from "vitest";
import { around, corners, nm, point } from "../../src/geometry/point.ts";
import { circle, outlined } from "../../src/geometry/shape.ts";
import { copperLayer } from "../../src/layout/copper.ts";
import { errorsOf, findingsOf, thesis } from "../support/product.ts";

const small = (settings) => thesis("array.columns=2", ...settings.split(" ").filter(Boolean));
const found = (layout, rule, severity) =>
  findingsOf(layout).filter((finding) => finding.rule === rule && finding.severity === severity);

test("the thesis design has no error, and its fence is a note", () => {
  expect(findingsOf(thesis()).map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([
    "warning unconfirmed",
    "note fence-gap",
    "note tolerance-shift",
  ]);
});

// A rule, its severity, what both designs share, and the value just inside and just outside.
test.each([
  [
    "min-trace",
    "error",
    "network.mitre=0 network.notch_depth=0 network.last_notch_depth=0 network.line_width=",
    0.15,
    0.149,
  ],
  ["min-trace", "error", "network.mitre=", 0.82, 0.822],
  ["min-gap", "error", "ground.gap=", 0.15, 0.149],
  ["min-gap", "error", "element.slot_width=", 0.15, 0.149],
  ["min-gap", "error", "network.riser_offset=", 3.565, 3.564],
  ["min-gap", "error", "element.patch_width=", 5.85, 5.851],
  ["min-gap", "error", "rules.etch_compensation=0.02 element.slot_width=", 0.19, 0.189],
  ["via-pitch", "error", "ground.via_pitch=", 0.8, 0.799],
  ["via-pitch", "error", "rules.min_via_pitch=0 ground.via_pitch=", 0.8, 0.799],
  ["min-drill", "error", "ground.via_diameter=", 0.3, 0.299],
  ["annular-ring", "error", "ground.via_pad=", 0.78, 0.778],
  ["hole-spacing", "error", "fixture.board_corner_radius=0.6 fixture.screw_margin=", 1.5, 1.499],
  [
    "hole-to-copper",
    "error",
    "fixture.enabled=false launcher.connector=end-launch launcher.screw_spacing=",
    3.25,
    3.248,
  ],
  ["short", "error", "network.riser_offset=", 3.416, 3.41],
  ["short", "error", "element.patch_width=", 5.99, 6.01],
  ["short", "error", "element.slot_length=", 4.5, 5.2],
  ["phase-balance", "error", "network.input_offset=", 0.014, 0.015],
  ["fence-gap", "error", "ground.via_pitch=", 2.848, 2.85],
  ["line-spacing", "warning", "network.riser_offset=", 3.923, 3.922],
  ["line-spacing", "warning", "network.arm_offset=", 1.003, 1.002],
  ["line-impedance", "warning", "network.line_width=", 0.69, 0.71],
  ["registration", "warning", "rules.registration=", 0.041, 0.042],
  ["grating-lobe", "warning", "array.pitch_x=", 8.102, 8.104],
  ["taper-plane", "warning", "array.columns=4 array.taper_x=chebyshev array.polarization=", "y", "x"],
  ["surface-wave", "warning", "patch_board.thickness=", 0.813, 0.815],
  ["surface-wave", "error", "patch_board.thickness=", 1.856, 1.858],
  ["off-frequency", "warning", "frequency=", 31.8, 31.5],
  ["model-range", "warning", "element.patch_length=auto patch_board.permittivity=", 2.4, 2.41],
  ["routing", "error", "array.pitch_x=", 5.415, 5.414],
  ["flatness", "warning", "array.columns=8 fixture.screw=M4 fixture.screw_pitch=", 12, 6],
  ["tolerance-shift", "warning", "rules.etch_tolerance=", 0.17, 0.19],
  ["connector-band", "error", "frequency=", 39.85, 39.851],
  ["connector-fit", "warning", "fixture.enabled=", true, false],
  ["rf-finish", "warning", "patch_board.finish=", "osp", "ENIG"],
  ["rf-mask", "warning", "patch_board.mask=", "bottom", "top"],
  ["laminate-offer", "warning", "rules.profile=", "milling", "jlcpcb"],
  ["wall-thickness", "error", "fixture.ledge_width=", 8.1, 8.102],
  ["wall-thickness", "error", "fixture.wall=", 5, 4.998],
  ["hole-break", "error", "fixture.ledge_width=", 9.69, 9.71],
  ["cutter-radius", "error", "fixture.corner_radius=", 1, 0.999],
  ["cutter-reach", "error", "fixture.cutter_diameter=", 0.686, 0.684],
  ["hole-depth", "error", "launcher.air_gap_length=", 8, 8.001],
  ["thread-engagement", "error", "fixture.floor=", 2.889, 2.88],
  ["board-seating", "error", "fixture.board_clearance=0.3 rules.outline_tolerance=", 0.175, 0.177],
  ["board-seating", "error", "fixture.corner_radius=2.5 fixture.board_corner_radius=", 1.1, 0.9],
  ["screw-head", "error", "fixture.window_margin=0.8 fixture.window_flare=0 fixture.feed_clearance=", 0.59, 0],
  ["window-clearance", "error", "fixture.window_margin=", 0.787, 0.786],
  ["pin-contact", "error", "launcher.pin_length=", 1.3, 1.299],
  ["pin-clearance", "error", "launcher.air_gap_radius=", 0.2, 0.199],
  ["ground-contact", "error", "launcher.pin_length=3 launcher.compensation_gap=", 0.942, 0.944],
  ["collision", "error", "fixture.cavity_height=", 2, 1.999],
  ["collision", "error", "fixture.dowel_hole=", 2, 1.999],
])("%s (%s): %s%s passes and %s does not", (rule, severity, settings, inside, outside) => {
  expect(found(small(settings + inside), rule, severity)).toEqual([]);
  expect(found(small(settings + outside), rule, severity)).not.toEqual([]);
});

describe("faults that no design file can ask for", () => {
  const base = small("");
  const withFeature = (boardName, index, shape, polarity, net = undefined) => {
    const board = base[boardName];
    const { name, side, features } = board.layers[index];
    const layer = copperLayer(name, side, [...features, { shape, polarity, net, role: "conductor" }]);
    return { ...base, [boardName]: { ...board, layers: board.layers.with(index, layer) } };
  };
  const rules = (layout) => errorsOf(layout).map(({ rule }) => rule);
  const square = (centre, size) => outlined(corners(around(centre, nm(size))));
  const onLead = point(base.feed.input.at.x, base.feed.input.at.y + nm(3));

  test("a cut line is open", () =>
    expect(rules(withFeature("feedBoard", 1, square(onLead, 0.8), "clear"))).toContain("open"));
  test("a via on the line is a short", () =>
    expect(rules(withFeature("feedBoard", 1, circle(onLead, nm(2)), "dark", "GND"))).toContain("short"));
  test("loose copper is an island", () =>
    expect(rules(withFeature("patchBoard", 0, square(point(0, 0), 1), "dark"))).toEqual(["island"]));

  test("copper-to-edge is exact", () => {
    const nearEdge = (gap) =>
      withFeature("patchBoard", 0, square(point(base.frame.body.left + nm(gap + 0.25), 0), 0.5), "dark", "X");
    expect(rules(nearEdge(0.3))).toEqual([]);
    expect(rules(nearEdge(0.299))).toEqual(["copper-to-edge"]);
  });

  test("a sharp tip is a sliver", () => {
    const wedge = (degrees) =>
      outlined([point(-nm(1), 0), point(nm(1), 0), point(nm(1), nm(2 * Math.tan((degrees * Math.PI) / 180)))]);
    expect(rules(withFeature("patchBoard", 0, wedge(30), "dark", "X"))).toEqual([]);
    expect(rules(withFeature("patchBoard", 0, wedge(29.9), "dark", "X"))).toEqual(["sliver"]);
  });

  test("a slot driven backwards is half a wave out", () => {
    const [first, ...rest] = base.feed.elements;
    const elements = [{ ...first, port: { ...first.port, heading: { x: -1, y: 0 } } }, ...rest];
    expect(errorsOf({ ...base, feed: { ...base.feed, elements } })).toMatchObject([
      { rule: "phase-balance", measured: 180, message: expect.stringContaining("backwards") },
    ]);
  });
});

test("hundreds of vias with one cause are one finding, with its place, value, limit and key", () => {
  const errors = errorsOf(thesis("ground.via_pitch=0.7"));
  expect(errors).toMatchObject([
    {
      rule: "via-pitch",
      board: "feed-board",
      measured: 0.7,
      limit: 0.8,
      message: expect.stringContaining("ground.via_pitch"),
    },
  ]);
  expect(errors[0].count).toBeGreaterThan(200);
});

test("a finding names the key that mends it", () => {
  expect(errorsOf(small("network.mitre=0.85"))).toMatchObject([
    { measured: 0.1252, message: expect.stringContaining("network.mitre") },
  ]);
  expect(errorsOf(small("ground.gap=0.1"))[0].message).toContain("ground.gap");
});

describe("waivers", () => {
  const waived = (waiver, slot = 0.1) =>
    findingsOf(thesis("array.columns=2", `element.slot_width=${slot}`, `waive=[${waiver}]`));

  test("turn a finding into a note that gives the reason", () => {
    expect(waived("{rule: min-gap, reason: laser cut}").filter(({ rule }) => rule === "min-gap")).toMatchObject([
      { severity: "note", waived: "laser cut" },
    ]);
  });

  test("with a place, cover that place alone", () => {
    const gaps = waived("{rule: min-gap, reason: one, at: [3.5, 3], within: 2}").filter(
      ({ rule }) => rule === "min-gap",
    );
    expect(gaps.map(({ severity }) => severity)).toEqual(["error", "note"]);
  });

  test("warn when they match nothing", () => {
    expect(waived("{rule: min-gap, reason: old}", 0.4).map(({ rule }) => rule)).toContain("stale-waiver");
    expect(waived("{rule: mingap, reason: typo}").find(({ rule }) => rule === "stale-waiver").message).toContain(
      "did you mean min-gap",
    );
  });
});

test.each(["jlcpcb", "pcbway", "eurocircuits", "oshpark", "aisler", "milling"])(
  "the thesis design passes the profile %s",
  (profile) => {
    expect(errorsOf(thesis(`rules.profile=${profile}`))).toEqual([]);
  },
);
