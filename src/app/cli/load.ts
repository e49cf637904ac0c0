import { listenToProgress } from "../../base/progress.ts";
import type { Resized } from "../../output/variants/resize.ts";
import type { Files } from "../../resolve/load/library.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import type { DesignOptions, DesignSource } from "../library/loading.ts";
import { designSource, loadResized, loadSized } from "../library/loading.ts";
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
export function loadShowingProgress(source: DesignSource, { json }: { readonly json?: boolean } = {}): LoadedDesign {
  listenToProgress(showProgress);
  if (!source.resize) return loadSized(source);
  const outcome = loadResized(source);
  // Standard output is for the JSON alone.
  (json ? tell : print)(resizeLines(outcome).join("\n"));
  return outcome.loaded;
}

export function loadSolved(
  reference: string,
  options: DesignOptions & { readonly json?: boolean },
  files?: Files,
): LoadedDesign {
  // A resize lays out and checks the design many times.
  listenToProgress(showProgress);
  return loadShowingProgress(designSource(reference, options, files), options);
}
