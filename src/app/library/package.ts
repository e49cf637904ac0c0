// The library's counterparts of `check` and `build`.

import { oncePer } from "../../base/memo.ts";
import { bytesOf } from "../../output/formats/zip.ts";
import { groupsIn, optionsIn } from "../../output/package/arguments.ts";
import { inspect, mayWrite } from "../../output/package/inspect.ts";
import { packageFiles } from "../../output/package/manifest.ts";
import { type Group, renderPackage } from "../../output/package/outputs.ts";
import type { Finding } from "../../output/rules/finding.ts";
import { evidenceFor } from "../disk/solved.ts";
import { type Layout, type LayoutState, stateOf } from "./handles.ts";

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

const inspectionOf = oncePer(async ({ loaded, geometry, predicts }: LayoutState) =>
  inspect(loaded, geometry, await evidenceFor(geometry, { predicts })),
);

/** Runs the rules and the read-back. Errors come first. */
export async function check(layout: Layout): Promise<Finding[]> {
  const { findings } = await inspectionOf(stateOf(layout));
  return structuredClone([...findings]);
}

/** The package's files by path, in memory. Throws `RuleError` unless the design passes or `force` is set. */
export async function render(
  layout: Layout,
  options: { readonly only?: readonly Group[]; readonly force?: boolean } = {},
): Promise<Map<string, Uint8Array>> {
  const groups = groupsIn(optionsIn(options));
  const inspection = await inspectionOf(stateOf(layout));
  if (!mayWrite(inspection.findings, options.force)) throw new RuleError(inspection.findings);
  const files = packageFiles(await renderPackage(inspection, groups), inspection.stamp);
  return new Map([...files].map(([path, content]) => [path, bytesOf(content)]));
}
