// Reads each remedy as a user would, applies each of its alternatives alone, and sees the finding ease.

import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { memoized } from "../../src/base/memo.ts";
import { adviceOn } from "../../src/output/rules/advice.ts";
import { RULES } from "../../src/output/rules/catalogue.ts";
import { obstaclesOf } from "../../src/output/rules/check.ts";
import { checkWidths } from "../../src/output/rules/copper.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import { increase, reduce } from "../../src/schema/remedy.ts";
import { isEased, printedAdvice } from "../support/advice.ts";
import { checked, findingsOf, load, ROOT, scratch, withoutTrials } from "../support/product.ts";
import { RULE_LIMITS } from "../support/rule-limits.ts";

const BARE = join(scratch({ "bare.yaml": "frequency: 10" }), "bare.yaml");
const released = (name) => join(ROOT, `test/data/release-1/designs/${name}.yaml`);
const UNHOOKED = "network.impedance=50 network.hook_depth=0";
const PROBES = "element.feed=probe array.rows=2";
const INSET = "element.feed=inset patch_board.material=RO4350B patch_board.thickness=0.508";

// A rule, the design that breaks it, and its settings.
const BROKEN = [
  ...RULE_LIMITS.map(([rule, , shared, , outside]) => [rule, "thesis-8x2", `array.columns=2 ${shared}${outside}`]),
  ["stale-tuning", "thesis-t-2x2", "feed_board.thickness=0.127"],
  ["stale-tuning", released("inset"), "patch_board.material=RO4003C"],
  ["inner-clearance", BARE, `${PROBES} element.via_antipad=1 element.via_pad=0.9`],
  ["aspect-ratio", BARE, `${PROBES} stackup.max_aspect_ratio=1.5 element.via_diameter=0.6`],
  ["via-span", BARE, `${PROBES} stackup.via_spans=[[1,2]]`],
  ["via-stub", BARE, "frequency=12 stackup=JLC04161H-7628 ground.coplanar=true"],
  ["annular-ring", BARE, `${PROBES} element.via_pad=0.7`],
  ["routing", BARE, `${INSET} array.columns=4 array.rows=4 array.pitch_x=18 ${UNHOOKED}`],
  ["short", BARE, `${INSET} array.columns=4 array.rows=4 array.pitch_x=17 ${UNHOOKED}`],
  ["line-spacing", BARE, `${INSET} array.columns=2 array.rows=2 array.pitch_y=12.5 ${UNHOOKED}`],
  ["min-gap", BARE, `${INSET} element.inset_gap=0.1`],
  ["min-gap", BARE, `${INSET} patch_board.thickness=1.524 launcher.tip_gap=0.1`],
  ["min-trace", BARE, "element.feed=edge element.match_width=0.1"],
  ["min-trace", "thesis-t-2x2", "network.notch_depth=1.1"],
  ["min-trace", "thesis-t-2x2", "network.last_notch_depth=1.1"],
  ["min-trace", "coupon-launcher-sma-notched", "coupon.notch_depth=0.32"],
  ["min-drill", BARE, "rules.min_unplated_drill=2.5 fixture.enabled=false"],
  ["sliver", "thesis-element", "fixture.screw_margin=1.7"],
  ["open", "thesis-t-2x2", "network.notch_depth=1.6"],
  [
    "island",
    BARE,
    "frequency=2.4 element.feed=inset patch_board.material=FR-4 launcher.connector=sma launcher.tip_gap=0 ground.via_diameter=3.2",
  ],
  ["via-pitch", "thesis-element", "ground.stitch_pitch=0.7"],
  [
    "copper-to-edge",
    BARE,
    `${INSET} array.polarization=y fixture.feed_clearance=0 fixture.window_margin=0 fixture.screw_margin=0.1 fixture.ledge_width=4.8 board.tongue=true`,
  ],
  ["grating-lobe", BARE, "frequency=44 element.feed=edge array.columns=4 array.rows=4 patch_board.thickness=0.381"],
  ["surface-wave", BARE, "element.feed=inset patch_board.thickness=3.175 network.line_width=5"],
  ["off-frequency", "patch-inset", "frequency=10.6"],
  ["off-frequency", "thesis-t-2x2", "network.transformer_length=2"],
  ["line-impedance", "patch-inset", "network.line_width=0.8"],
  ["tolerance-shift", "patch-inset", ""],
  ["phase-balance", "radar-24ghz-4x6", "array.columns=1 array.pitch_y=8"],
  ["limited-size", BARE, "frequency=24 element.feed=edge patch_board.material=RO4350B rules.profile=aisler"],
  ["limited-size", BARE, "frequency=2.4 element.feed=inset patch_board.material=FR-4 patch_board.thickness=0.33"],
  [
    "limited-size",
    BARE,
    "frequency=10 element.feed=inset patch_board.material=5880 patch_board.thickness=1.575 rules.profile=aisler launcher.connector=end-launch",
  ],
  ["limited-size", BARE, "frequency=26 feed_board.thickness=0.508 array.columns=3 array.polarization=y"],
  ["launch-short", released("edge-shorted-launch"), ""],
  ["launch-short", BARE, `${INSET} launcher.connector=sma launcher.insulator_diameter=2`],
  ["ground-contact", BARE, `${INSET} ground.gap=5`],
  ["tuning-pads", BARE, `${INSET} frequency=5.8 board.tuning_pads=0603`],
  ["connector-fit", BARE, `${INSET} launcher.connector=sma`],
  ["connector-fit", BARE, "frequency=2 element.feed=inset patch_board.thickness=3.175 launcher.connector=sma"],
  ["connector-fit", "coupon-divider-8.5", ""],
  ["rf-finish", BARE, `${INSET} rules.profile=pcbway patch_board.finish=enig`],
  [
    "ground-access",
    BARE,
    "frequency=24 stackup=ieee-p370 element.feed=inset launcher.connector=none ground.at_ports=false",
  ],
  ["fab-offer", released("inset-on-fr4"), ""],
  ["fab-offer", released("air-gap-masked"), ""],
  ["fab-offer", released("inset-array-milled"), ""],
  ["fab-offer", "thesis-element", "rules.profile=milling"],
  ["fab-offer", BARE, `${INSET} rules.profile=jlcpcb ground.via_diameter=0.15`],
  ["fab-offer", BARE, "frequency=0.6 element.feed=inset rules.profile=aisler fixture.window_margin=125"],
  [
    "fab-offer",
    BARE,
    "frequency=2.45 array.columns=2 array.polarization=y rules.profile=oshpark fixture.enabled=false board.width=424 board.height=459",
  ],
  ["grating-lobe", BARE, "frequency=2.45 array.rows=4 array.tilt_y=25 array.taper_y=chebyshev element.feed=gap"],
  ["registration", released("air-gap-masked"), ""],
  ["collision", BARE, "frequency=77 array.columns=8 array.polarization=y fixture.min_screw_span=4"],
  ["interference", "thesis-element", "fixture.cavity_height=1.8"],
  ["interference", "thesis-element", "launcher.screw_spacing=10 fixture.ledge_width=5.5"],
  ["interference", "thesis-element", "fixture.window_margin=-0.5"],
  ["interference", "thesis-element", "fixture.screw_margin=1.3 fixture.dowel_hole=1.9"],
  ["cutter-radius", "thesis-element", "fixture.corner_radius=4.5 fixture.board_corner_radius=2"],
  ["board-seating", "thesis-element", "rules.outline_tolerance=0.25"],
  ["pin-contact", "thesis-element", "launcher.pin_diameter=0.62 launcher.pin_length=2 launcher.tip_width=0"],
  ["pin-contact", "thesis-element", "launcher.pin_length=25"],
  ["pin-clearance", "thesis-element", "launcher.pin_diameter=1.8 launcher.air_gap_radius=0.92"],
  ["ground-contact", "thesis-element", "fixture.tongue_screws=false"],
  ["ground-contact", "thesis-element", "launcher.air_gap_radius=0.96"],
];

/** No design file can break these, or their advice is not a value to set. */
const WITHOUT_MOVES = [
  ...["missing-copper", "read-back", "via-span", "keep-out", "imported-outline"],
  ...["unused-key", "stale-waiver", "simpler-antenna", "unconfirmed", "model-range", "flatness"],
];

const findingsOn = memoized(
  (reference, words) => `${reference} ${words}`,
  (reference, words) => checked(load(reference, ...words.split(" ").filter(Boolean))),
);

test.each(BROKEN.map(([rule, reference, words]) => [rule, basename(reference), words, reference]))(
  "%s on %s with %s",
  (rule, _, words, reference) => {
    const settings = words.split(" ").filter(Boolean);
    const findings = findingsOn(reference, words).filter(
      (finding) => finding.rule === rule && finding.severity !== "note",
    );
    const advice = findings.flatMap((finding) => printedAdvice(finding.message).map((more) => ({ more, finding })));
    expect(findings).not.toEqual([]);
    expect(advice.length > 0, findings[0].message).toBe(!WITHOUT_MOVES.includes(rule));

    const eases = ({ finding, more }) => {
      const changed = load(reference, ...settings, ...more);
      const needsOrigins = ["stale-tuning", "fab-offer"].includes(rule);
      return isEased(
        finding,
        needsOrigins ? checked(withoutTrials(changed)) : findingsOf(layOut(compile(changed.design))),
      );
    };
    expect(advice.filter((offer) => !eases(offer)).map(({ more, finding }) => `${more}: ${finding.message}`)).toEqual(
      [],
    );
  },
);

const PERFORMANCE = ["match", "given-size", "efficiency", "beam", "axial-ratio", "small-ground", "unsized"];

test("every rule's remedy is tried, here or in performance.test.ts", () => {
  const tried = [...BROKEN.map(([rule]) => rule), ...PERFORMANCE, ...WITHOUT_MOVES];
  expect(Object.keys(RULES).filter((rule) => !tried.includes(rule))).toEqual([]);
});

test("a one-board antenna is never advised of slots, stubs or feed_board", () => {
  const messages = BROKEN.filter(([, , words]) => /element\.feed=/.test(words)).flatMap(([, reference, words]) =>
    findingsOn(reference, words).map(({ message }) => message),
  );
  expect(messages.length).toBeGreaterThan(40);
  expect(messages.filter((message) => /slot|stub|feed_board/.test(message))).toEqual([]);
});

const messageOf = (rule, words) =>
  checked(load(BARE, ...words.split(" "))).find((finding) => finding.rule === rule).message;

test("a board that is too large for its fab is advised of the size that was given", () =>
  expect(
    messageOf(
      "fab-offer",
      "frequency=2.45 array.columns=2 array.polarization=y rules.profile=oshpark fixture.enabled=false board.width=424 board.height=459",
    ),
  ).toMatch(/at most\. Reduce board\.height to 406 mm/));

test("boards that an air gap parts are advised of spacers, and not to bond them", () =>
  expect(
    messageOf(
      "flatness",
      "frequency=5.8 array.columns=4 array.rows=2 feed_board.material=FR-4 feed_board.thickness=1.53 patch_board.material=FR-4 patch_board.thickness=0.73 element.air_gap=3 launcher.connector=sma rules.profile=jlcpcb",
    ),
  ).toMatch(/Glue 3 mm spacers/));

test("where nothing helps, or nothing could be tried, the message says so", () => {
  const settings = ["element.slot_width=0.1"];
  const [untried] = findingsOf(layOut(compile(load("thesis-element", ...settings).design)));
  expect([untried.message, untried.advice]).toEqual([
    expect.stringMatching(/\. Not tried: increase element\./),
    undefined,
  ]);
  expect(messageOf("tolerance-shift", "frequency=1.5 element.feed=inset rules.profile=oshpark")).toMatch(
    /No (key|change)[^.]* eases this\.$/,
  );
});

test("a move that does not ease its finding is not given", () => {
  const loaded = load("thesis-element", "element.slot_width=0.1");
  const subject = subjectOf(layOut(compile(loaded.design)), loaded);
  const [violation] = checkWidths(subject);
  const adviceFor = (...remedy) =>
    adviceOn(subject, { violation: { ...violation, remedy }, check: checkWidths, isSolved: false, obstaclesOf });
  expect(adviceFor(increase("fixture.wall"), reduce("element.slot_width"))).toEqual({
    text: "No change of a key that was tried eases this.",
    settings: [],
  });
  expect(adviceFor(increase("fixture.wall", "element.slot_width")).settings).toEqual([["element.slot_width=0.15"]]);
});
