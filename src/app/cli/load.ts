import { listenToProgress } from "../../base/progress.ts";
import { type Resized, resized, resizeSettings } from "../../output/variants/resize.ts";
import type { Files } from "../../resolve/load/library.ts";
import { type LoadedDesign, loadDesign } from "../../resolve/load/load.ts";
import { diskFiles } from "../disk/files.ts";
import { cachingSizer } from "../disk/sized.ts";
import type { DesignOptions } from "./options.ts";
import { print, showProgress, tableLines, tell } from "./terminal.ts";

const UNRECORDED =
  "A file without sized_for is taken to be sized for its own frequency and laminates. To move it, give the change with --set.";

function resizeLines({ moved, kept }: Resized): string[] {
  const rows = moved.map(({ key, was, now }) => [key, JSON.stringify(was), "->", JSON.stringify(now)]);
  const keptFor = (why: string, keys: readonly string[]): string[] =>
    keys.length > 0 ? [`Kept, ${why}: ${keys.join(", ")}`] : [];
  return [
    moved.length > 0
      ? "Resized for this run; the design file is unchanged:"
      : "Resized nothing: no pinned size was found for another design.",
    ...tableLines(rows).map((line) => `  ${line}`),
    ...keptFor("as typed in this change", kept.typed),
    ...(moved.length === 0 && kept.typed.length > 0 ? [UNRECORDED] : []),
    ...keptFor("since they still serve", kept.sound),
  ];
}

/** The design with every size that it leaves out solved. From here on, long work shows its progress. */
export function loadSolved(
  reference: string,
  { set, resize, json }: DesignOptions & { readonly json?: boolean },
  files: Files = diskFiles,
): LoadedDesign {
  listenToProgress(showProgress);
  if (!resize) return loadDesign(files, reference, set, cachingSizer());
  const outcome = resized(files, reference, { set }, cachingSizer());
  // Standard output is for the JSON alone.
  (json ? tell : print)(resizeLines(outcome).join("\n"));
  return outcome.loaded;
}

/** The settings, with those that --resize adds. Nothing is solved. */
export function settingsOf(reference: string, { set, resize }: DesignOptions): string[] {
  return [...set, ...(resize ? resizeSettings(diskFiles, reference, { set }) : [])];
}
