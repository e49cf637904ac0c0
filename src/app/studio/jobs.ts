// The work that may take long, and so runs in a thread.

import { predictionIn } from "../../analysis/predict/prediction.ts";
import type { Network } from "../../analysis/result/s-parameters.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { isSame } from "../../base/lists.ts";
import { zipOf } from "../../output/formats/zip.ts";
import type { Evidence } from "../../output/package/inspect.ts";
import { layOutLoaded } from "../../output/package/inspect.ts";
import { USUAL_GROUPS } from "../../output/package/outputs.ts";
import { predictionSection } from "../../output/report/prediction.ts";
import { verdictSection } from "../../output/report/verdict.ts";
import { checkSubject } from "../../output/rules/check.ts";
import { subjectOf } from "../../output/rules/finding.ts";
import { readinessOf } from "../../output/rules/readiness.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import { designHash } from "../../schema/derived.ts";
import { readMeasurement } from "../disk/measured.ts";
import { cacheOnlySizer } from "../disk/sized.ts";
import { inspectLayout, renderFiles } from "../library/building.ts";
import type { SolvedSizes } from "../library/loading.ts";
import { loadSized, sizerKnowing, solvedSizesOf } from "../library/loading.ts";
import { type Draft, draftSource } from "./draft.ts";
import { formStateOf } from "./fields.ts";
import type { Checked, Edits, News, Pattern, Preview, Resizing } from "./protocol.ts";
import { failure, json, type Reply, refusal } from "./reply.ts";
import { resizedEdits, resizeNoteOf } from "./resizing.ts";
import { previewOf, solidsOf } from "./views.ts";

export interface Job {
  readonly kind: "preview" | "check" | "solids" | "resize" | "solve" | "download";
  readonly draft: Draft;
  /** The folder of the user's full-wave results. */
  readonly store: string;
  /** Its path, if the design was refused at the start: reading it takes the design's frequency and ports. */
  readonly measured?: Network | string;
  /** The latest, which the cache may have failed to keep. */
  readonly solved?: SolvedSizes;
  readonly file?: string;
  readonly beforeResize?: Edits;
}

export type Note = News | { readonly solved: SolvedSizes };

let lastLayout: Layout | undefined;

/** The picture, the rules and the solids ask for the same one in turn. */
function layoutOf(loaded: LoadedDesign): Layout {
  if (!lastLayout || lastLayout.antenna.identity.hash !== designHash(loaded.design)) lastLayout = layOutLoaded(loaded);
  return lastLayout;
}

/** Sizes that have not been solved yet are closed forms. */
function loadQuickly({ draft, solved }: Job): LoadedDesign {
  return loadSized(draftSource(draft), sizerKnowing(solved, cacheOnlySizer));
}

function quickLayout(job: Job): Layout {
  return layoutOf(loadQuickly(job));
}

function measurementFor({ antenna, launches }: Layout, { measured }: Job): Network | undefined {
  return typeof measured === "string" ? readMeasurement(measured, antenna, launches.length) : measured;
}

async function preview(job: Job): Promise<Reply> {
  let loaded: LoadedDesign | undefined;
  try {
    loaded = loadQuickly(job);
    const layout = layoutOf(loaded);
    return json({ ...formStateOf(job.draft, loaded, layout), ...(await previewOf({ layout })) } satisfies Preview);
  } catch (error) {
    return failure(error, formStateOf(job.draft, loaded));
  }
}

async function solve(job: Job, tell: (note: Note) => void): Promise<Reply> {
  const { draft, store, beforeResize } = job;
  const pictured = loadQuickly(job);
  const loaded = loadSized(draftSource(draft));
  tell({ solved: solvedSizesOf(loaded) });
  tell({ news: "sized", resized: beforeResize && resizeNoteOf({ ...draft, edits: beforeResize }) });
  const layout = layOutLoaded(loaded);
  let html = "<p>There is no prediction: see the findings.</p>";
  const onEvidence = ({ outcome, result }: Evidence): void => {
    const prediction = predictionIn(outcome);
    if (prediction) html = predictionSection(layout, prediction, { result, measured: measurementFor(layout, job) });
    tell({ news: "predicted", html });
  };
  const { findings, verdict } = await inspectLayout(loaded, layout, { store, onEvidence });
  return json({
    findings,
    summary: `${readinessOf(verdict)}. ${verdict.headline}`,
    html,
    isResized: !isSame(pictured.found, loaded.found),
    verdict,
    verdictHtml: verdictSection(verdict),
  } satisfies Pattern);
}

async function download(job: Job): Promise<Reply> {
  const { draft, store, file = "" } = job;
  const loaded = loadSized(draftSource(draft));
  const layout = layOutLoaded(loaded);
  const files = await renderFiles(await inspectLayout(loaded, layout, { store }), {
    groups: file === "package.zip" ? USUAL_GROUPS : ["boards"],
    measured: measurementFor(layout, job),
  });
  if (!files) return refusal(409, "The design breaks its rules, so nothing can be downloaded; mend the errors first.");
  const content = file === "package.zip" ? zipOf(files) : files.get(file);
  return content === undefined ? refusal(404, "the package has no such file") : [200, "bin", content];
}

export const JOBS: Record<Job["kind"], (job: Job, tell: (note: Note) => void) => Promise<Reply>> = {
  preview,
  // Without provenance no advice is tried, which keeps it quick.
  check: async (job) => json({ findings: checkSubject(subjectOf(quickLayout(job))) } satisfies Checked),
  solids: async (job) => json(await solidsOf(quickLayout(job))),
  resize: async ({ draft }) => json({ edits: resizedEdits(draft) } satisfies Resizing),
  solve,
  download,
};
