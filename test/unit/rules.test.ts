import { describe, expect, test } from "vitest";
import { copperLayer } from "../../src/antenna/layout/copper.ts";
import { withBoard } from "../../src/antenna/layout/model.ts";
import { around, corners, nm, point } from "../../src/base/geometry/point.ts";
import { circle, outlined } from "../../src/base/geometry/shape.ts";
import { errorsOf, findingsOf, thesis } from "../support/product.ts";
import { RULE_LIMITS } from "../support/rule-limits.ts";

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

test.each(RULE_LIMITS)("%s (%s): %s%s passes and %s does not", (rule, severity, settings, inside, outside) => {
  expect(found(small(settings + inside), rule, severity)).toEqual([]);
  expect(found(small(settings + outside), rule, severity)).not.toEqual([]);
});

describe("faults that no design file can ask for", () => {
  const base = small("");
  const FEED = 0;
  const PATCH = 1;
  const withFeature = (boardIndex, index, shape, polarity, net = undefined) => {
    const board = base.boards[boardIndex];
    const old = board.layers[index];
    const layer = copperLayer(old, [...old.features, { shape, polarity, net, role: "conductor" }]);
    return withBoard(base, { ...board, layers: board.layers.with(index, layer) });
  };
  const rules = (layout) => errorsOf(layout).map(({ rule }) => rule);
  const square = (centre, size) => outlined(corners(around(centre, nm(size))));
  const onLead = point(base.feeds[0].input.at.x, base.feeds[0].input.at.y + nm(3));

  test("a cut line is open", () => expect(rules(withFeature(FEED, 1, square(onLead, 0.8), "clear"))).toContain("open"));
  test("a via on the line is a short", () =>
    expect(rules(withFeature(FEED, 1, circle(onLead, nm(2)), "dark", "GND"))).toContain("short"));
  test("loose copper is an island", () =>
    expect(rules(withFeature(PATCH, 0, square(point(0, 0), 1), "dark"))).toEqual(["island"]));

  test.each([
    ["slots", FEED, 0, ({ role }) => role !== "opening", "The ground has no slot under a patch", 4],
    ["patches", PATCH, 0, () => false, "A patch is missing", 4],
    ["RF net", FEED, 1, ({ net }) => net !== "RF", "No line crosses a slot", 4],
    ["RF net", FEED, 1, ({ net }) => net !== "RF", "No line meets the connector", 1],
    ["ground plane", FEED, 0, ({ role }) => role === "via-pad", "No ground lies under the line", 1],
  ])("copper without its %s is missed", (_, boardIndex, index, keeps, message, count) => {
    const board = base.boards[boardIndex];
    const old = board.layers[index];
    const layers = board.layers.with(index, copperLayer(old, old.features.filter(keeps)));
    expect(errorsOf(withBoard(base, { ...board, layers }))).toContainEqual(
      expect.objectContaining({ rule: "missing-copper", count, message: expect.stringContaining(message) }),
    );
  });

  test("copper-to-edge is exact", () => {
    const nearEdge = (gap) =>
      withFeature(PATCH, 0, square(point(base.frame.body.left + nm(gap + 0.25), 0), 0.5), "dark", "X");
    expect(rules(nearEdge(0.3))).toEqual([]);
    expect(rules(nearEdge(0.299))).toEqual(["copper-to-edge"]);
  });

  test("a sharp tip is a sliver", () => {
    const wedge = (degrees) =>
      outlined([point(-nm(1), 0), point(nm(1), 0), point(nm(1), nm(2 * Math.tan((degrees * Math.PI) / 180)))]);
    expect(rules(withFeature(PATCH, 0, wedge(30), "dark", "X"))).toEqual([]);
    expect(rules(withFeature(PATCH, 0, wedge(29.9), "dark", "X"))).toEqual(["sliver"]);
  });

  test("a slot driven backwards is half a wave out", () => {
    const [first, ...rest] = base.feeds[0].elements;
    const elements = [
      { ...first, part: { ...first.part, entry: { ...first.part.entry, heading: { x: -1, y: 0 } } } },
      ...rest,
    ];
    expect(errorsOf({ ...base, feeds: [{ ...base.feeds[0], elements }] })).toMatchObject([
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
