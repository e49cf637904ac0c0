// Loading a design, for the commands, the studio and the library alike.

import { isSame } from "../../base/lists.ts";
import { type Resized, resized, resizeSettings } from "../../output/variants/resize.ts";
import type { Files } from "../../resolve/load/library.ts";
import { type LoadedDesign, loadDesign, type Sizer } from "../../resolve/load/load.ts";
import type { Brief } from "../../resolve/synthesis/resolve.ts";
import type { Sizing } from "../../schema/sizing-outcome.ts";
import { diskFiles } from "../disk/files.ts";
import { cachingSizer } from "../disk/sized.ts";

export interface DesignOptions {
  /** Each is `key=value`. */
  readonly set: readonly string[];
  /** Solve again the pinned sizes that were found for another design. */
  readonly resize?: boolean;
}

/** All that a design is loaded from. */
export interface DesignSource extends DesignOptions {
  readonly files: Files;
  readonly reference: string;
  /** The settings that `resize` adds. They take many layouts to find, so they are found once. */
  readonly freeing: readonly string[];
}

/** Nothing is solved here. */
export function designSource(reference: string, { set, resize }: DesignOptions, files = diskFiles): DesignSource {
  return { files, reference, set, resize, freeing: resize ? resizeSettings(files, reference, { set }) : [] };
}

export function settingsOf({ set, freeing }: DesignSource): string[] {
  return [...set, ...freeing];
}

/** The sizes that it leaves out stay at their closed forms. */
export function loadUnsized(source: DesignSource): LoadedDesign {
  return loadDesign(source.files, source.reference, settingsOf(source));
}

export function loadSized(source: DesignSource, sizer = cachingSizer()): LoadedDesign {
  return loadDesign(source.files, source.reference, settingsOf(source), sizer);
}

/** As `loadSized`, with what the resize moved and kept. */
export function loadResized({ files, reference, set, freeing }: DesignSource): Resized {
  return resized(files, reference, { set }, cachingSizer(), freeing);
}

/** A sizing's result as plain data, for a thread that loads the same design. The cache may have failed to keep it. */
export interface SolvedSizes {
  readonly brief: Brief;
  readonly sizing: Sizing;
}

export function solvedSizesOf({ brief, found, stages }: LoadedDesign): SolvedSizes {
  return { brief, sizing: { found, stages } };
}

/** Answers the brief of `solved` with its sizes, and leaves any other to `fallback`. */
export function sizerKnowing(solved: SolvedSizes | undefined, fallback: Sizer): Sizer {
  return (brief) => (solved && isSame(solved.brief, brief) ? solved.sizing : fallback(brief));
}
