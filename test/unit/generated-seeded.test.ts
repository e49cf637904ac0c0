// The sizing and the prediction of the seeded designs, judged by the FDTD engine. `npm run figures -- seeded` renews its results.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMPARED, COUNT, recordPath, SEED, seededDesigns } from "../../scripts/figures/seeded-designs.mjs";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { predictedRange } from "../../src/analysis/predict/likely-range.ts";
import { drawnPlan } from "../../src/analysis/predict/model.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { predicted } from "../../src/app/disk/predicted.ts";
import { oncePer } from "../../src/base/memo.ts";
import { AIMS, aimedFigures, aimText } from "../support/aims.ts";
import { expectWithinLimits } from "../support/ceilings.ts";
import { expectBlocks, figureText, tableText } from "../support/manual-table.ts";
import { loadText, solvedText } from "../support/product.ts";

const LOW = "its dip lies 0.2 to 0.9 % low, which is more than its band leaves";
const SQUINT = "its beam squints by a few degrees; the cause is not known";
const squinting = (squint) => ({ reason: SQUINT, ceilings: { squint } });

/** By the design's number; docs/sizing.md discusses them. */
const KNOWN_MISSES = {
  2: { reason: LOW, ceilings: { match: -14.7 } },
  3: squinting(0.16),
  4: squinting(0.11),
  7: { reason: "the dip lies 2 % low; the sizing omits the box's window", ceilings: { match: -10.5 } },
  8: {
    reason: "the fab cannot etch a gap that is fine enough, and `match` warns",
    ceilings: { match: -5.2, squint: 0.15 },
  },
  9: { reason: "the sizing omits its end launch and its radome's skirt", ceilings: { match: -12.7 } },
  10: squinting(0.11),
  12: squinting(0.19),
  18: { reason: "the sizing omits its soldered jack, which reflects -21 dB", ceilings: { match: -13.4 } },
  20: { reason: LOW, ceilings: { match: -14.6 } },
  21: squinting(0.22),
  23: { reason: LOW, ceilings: { match: -14.8 } },
  24: { reason: LOW, ceilings: { match: -12.8 } },
  26: squinting(0.11),
  29: squinting(0.28),
};

const cases = seededDesigns(SEED, COUNT).map((written, index) => {
  const number = index + 1;
  const record = JSON.parse(readFileSync(recordPath(number), "utf8"));
  const axes = { x: { count: written.array.columns }, y: { count: written.array.rows } };
  return { number, written, record, figures: aimedFigures(axes, record) };
});

const antennaOf = oncePer((written) => compile(solvedText(JSON.stringify(written)).design));

test.each(cases)(
  "design $number is sized as it was solved full-wave, and meets the aims there",
  ({ number, written, record, figures }) => {
    const key = resultKey({ scene: sceneOf(antennaOf(written), "assembled"), quality: record.quality }, "builtin");
    expect(record, `npm run figures -- seeded ${number} solves the new sizes`).toMatchObject({
      written,
      key,
      converged: true,
    });
    expectWithinLimits(figures, AIMS, KNOWN_MISSES[number]);
  },
);

test.each(cases.filter(({ figures }) => figures.match > AIMS.match))(
  "design $number holds the match after tune",
  ({ number, record: { tuned, quality } }) => {
    const scene = sceneOf(compile(loadText(tuned.design).design), "assembled");
    expect(tuned).toMatchObject({ key: resultKey({ scene, quality }, "builtin"), converged: true });
    const knownMiss = number === 8 ? { reason: KNOWN_MISSES[8].reason, ceilings: { match: -6.6 } } : undefined;
    expectWithinLimits({ match: tuned.s11.worst }, { match: AIMS.match }, knownMiss);
  },
);

function kindText({ array, element, network, patch_board, radome }) {
  const traits = [network.topology === "series" && "series", patch_board.mask && "masked", radome && "radome"];
  return [`${array.columns}×${array.rows} ${element.feed}`, ...traits.filter(Boolean)].join(", ");
}

test("the manual's table of the matches is current; npm run generate renews it", async () => {
  const holding = (level) => cases.filter(({ figures }) => figures.match <= level).length;
  const tuned = cases.filter(({ record }) => (record.tuned ?? record).s11.worst <= AIMS.match);
  const rows = cases.map(({ number, written, record, figures }) => [
    number,
    written.frequency,
    figureText((100 * written.bandwidth) / written.frequency, 2),
    kindText(written),
    record.quality,
    figureText(record.s11.centre, 1),
    aimText(figures, "match"),
    record.tuned ? aimText({ match: record.tuned.s11.worst }, "match") : "",
    aimText(figures, "squint"),
  ]);
  const head = [
    "No.",
    "GHz",
    "Band (%)",
    "Kind",
    "Mesh",
    "S11 at the centre (dB)",
    "Worst in band (dB)",
    "After `tune` (dB)",
    "Squint (beamwidths)",
  ];
  await expectBlocks("docs/sizing.md", {
    "seeded designs": `${tableText([head, ...rows])}\n\n**Untuned, ${holding(-10)} hold −10 dB and ${holding(AIMS.match)} hold −15 dB; the aim is 27. After \`tune\`, ${tuned.length} do; the aim is all.**`,
  });
});

test("the predicted gains meet their aims, and the manual's table of them is current", async () => {
  const compared = cases.map(({ number, written, record }) => {
    const antenna = antennaOf(written);
    const prediction = predicted(drawnPlan(antenna));
    const error = prediction.farField.gain - record.gain;
    const { gain_db: stated, s11_db } = predictedRange(antenna, prediction);
    return {
      number,
      antenna,
      written,
      record,
      error,
      stated,
      isCovered: Math.abs(error) <= stated,
      worstLikely: s11_db[1],
    };
  });
  const countsOf = (designs) => [
    ...[1.5, 1].map((limit) => designs.filter(({ error }) => Math.abs(error) <= limit).length),
    designs.filter(({ isCovered }) => isCovered).length,
  ];
  const first = compared.slice(0, COMPARED);
  expect(first.filter(({ antenna }) => antenna.fixture.enabled)).toHaveLength(COMPARED / 2);
  expect(first.filter(({ written }) => written.radome || written.patch_board.mask)).toHaveLength(4);
  const [, nearer, covered] = countsOf(first);
  expect(nearer).toBeGreaterThanOrEqual(12);
  expect(covered).toBeGreaterThanOrEqual(15);
  const gain = Math.max(...first.map(({ error }) => Math.abs(error)));
  expectWithinLimits(
    { gain },
    { gain: 1.5 },
    { reason: "No. 3 is a boxed pair on a thick core", ceilings: { gain: 1.56 } },
  );

  const bold = (text, isMiss) => (isMiss ? `**${text}**` : text);
  const rows = compared.map(({ number, written, record, error, stated, isCovered, worstLikely }) => [
    number,
    kindText(written),
    figureText(record.gain, 1),
    bold(figureText(error, 2), !isCovered),
    figureText(stated, 1),
    bold(figureText(record.s11.worst, 1), record.s11.worst > worstLikely),
    figureText(worstLikely, 1),
  ]);
  const head = [
    "No.",
    "Kind",
    "Full-wave gain (dBi)",
    "Prediction's error (dB)",
    "Stated (±dB)",
    "Full-wave S11 (dB)",
    "Stated at worst (dB)",
  ];
  const summary = (designs) => {
    const [near, nearer, covered] = countsOf(designs);
    return `${near} are within 1.5 dB, ${nearer} within 1 dB, and ${covered} within their uncertainty`;
  };
  await expectBlocks("docs/prediction.md", {
    "seeded gains": `**Of the first ${COMPARED}, ${summary(first)}.** Of all ${COUNT}, ${summary(compared)}.\n\n${tableText([head, ...rows])}`,
  });
});
