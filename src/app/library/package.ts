// The library's counterparts of `check` and `build`.

import { compiled } from "../../base/installation.ts";
import { oncePer } from "../../base/memo.ts";
import type { JobControl } from "../../base/thread.ts";
import { runJob } from "../../base/thread.ts";
import { bytesOf } from "../../output/formats/zip.ts";
import type { Group } from "../../output/package/outputs.ts";
import type { Finding } from "../../output/rules/finding.ts";
import { CONTROL_OPTIONS, controlIn, groupsIn, knownOptionsIn, optionsIn } from "./arguments.ts";
import type { RenderSettings } from "./building.ts";
import { inspectLayout, renderFiles } from "./building.ts";
import { type Layout, type LayoutState, stateOf } from "./handles.ts";
import { solvedSizesOf } from "./loading.ts";
import type { PackageJob, PackageResult } from "./package-job.ts";
import type { ControlOptions } from "./results.ts";

/** Thrown by `render` for a design that breaks its rules. */
export class RuleError extends Error {
  readonly findings: readonly Finding[];

  constructor(findings: readonly Finding[]) {
    super(
      findings
        .filter(({ severity }) => severity === "error")
        .map(({ rule, message }) => `${rule}: ${message}`)
        .join("\n"),
    );
    this.findings = findings;
  }
}

const inspectionOf = oncePer(({ loaded, geometry, predicts }: LayoutState) =>
  inspectLayout(loaded, geometry, { predicts }),
);

/** Only ending a thread stops a solve at once. Without `control`, the work is spared a thread's start, and done once. */
async function checkAndRender(
  state: LayoutState,
  control: JobControl | undefined,
  rendering?: RenderSettings,
): Promise<PackageResult> {
  if (control) {
    const { snapshot, loaded, predicts } = state;
    const { files: _, ...source } = state.source;
    const job: PackageJob = { source, snapshot, solved: solvedSizesOf(loaded), predicts, rendering };
    return runJob(compiled("app/library/package-worker.js"), job, control);
  }
  const inspection = await inspectionOf(state);
  return { findings: inspection.findings, files: rendering && (await renderFiles(inspection, rendering)) };
}

/** Runs the rules and the read-back. Errors come first. */
export function check(layout: Layout, options: ControlOptions | undefined): Promise<Finding[]>;
export function check(layout: Layout): Promise<Finding[]>;
export async function check(layout: Layout, options: ControlOptions | number = {}): Promise<Finding[]> {
  const state = stateOf(layout);
  // `layouts.map(check)` passes an index.
  const given = typeof options === "number" ? {} : knownOptionsIn(options, CONTROL_OPTIONS);
  const { findings } = await checkAndRender(state, controlIn(given));
  return structuredClone([...findings]);
}

/** The package's files by path, in memory. Throws `RuleError` unless the design passes or `force` is set. */
export async function render(
  layout: Layout,
  options: ControlOptions & { readonly only?: readonly Group[]; readonly force?: boolean } = {},
): Promise<Map<string, Uint8Array>> {
  const given = optionsIn(options);
  const rendering = { groups: groupsIn(given), force: given.force === true };
  const { findings, files } = await checkAndRender(stateOf(layout), controlIn(given), rendering);
  if (!files) throw new RuleError(findings);
  return new Map([...files].map(([path, content]) => [path, bytesOf(content)]));
}
