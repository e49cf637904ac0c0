import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { predicted } from "../../src/app/disk/predicted.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { checkSubject } from "../../src/output/rules/check.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import { withoutTrials } from "./product.ts";

/** As `check` has it. */
export function inspected(loaded, { triesPerformance = true } = {}) {
  const layout = layOut(compile(loaded.design));
  return inspect(loaded, layout, { outcome: predicted(layout), predict: triesPerformance ? predicted : undefined });
}

/** Every rule but `given-size`, with no trial of a remedy, which would take most of the time. */
export function findingsWithoutAdvice(loaded) {
  const layout = layOut(compile(loaded.design));
  return checkSubject({ ...subjectOf(layout, withoutTrials(loaded)), outcome: predicted(layout) });
}
