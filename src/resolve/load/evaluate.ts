// From a stack of sources to a design with every value known.

import { basename, extname } from "node:path";
import { compile } from "../../antenna/compile/antenna.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import { hasRoom } from "../../antenna/network/room.ts";
import { InputError, unlessRefused } from "../../base/errors.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { type Design, type Given, SECTIONS } from "../../schema/schema.ts";
import { withLayers } from "../synthesis/construction.ts";
import { isTooFine } from "../synthesis/element.ts";
import { withImpliedKeys } from "../synthesis/ports.ts";
import { type Brief, resolveDesign } from "../synthesis/resolve.ts";
import type { Values } from "./auto-presets.ts";
import { drawnBoard } from "./drawn-board.ts";
import type { Entry } from "./entries.ts";
import { withReachableEdge } from "./fitting.ts";
import { nest, readValues } from "./keys.ts";
import { type Files, writtenFor } from "./library.ts";
import { type Presets, presetsOf } from "./presets.ts";
import { type Source, strongest } from "./sources.ts";

export interface Evaluation extends Pick<Presets, "sources" | "setAside"> {
  readonly brief: Brief;
  /** With closed forms for all that the brief leaves out. */
  readonly design: Design;
  /** The entries that the design's sources give, by key. */
  readonly given: ReadonlyMap<string, Entry>;
  /** The values of the laminate, connector and profile files, whether or not the design overrides them. */
  readonly data: Values;
  readonly places: ReadonlyMap<string, string>;
}

/** Adds the file and line to problems that later stages raise against a key. */
export function withPlaces<T>(places: ReadonlyMap<string, string>, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const placed = error.problems.map((problem) => ({
      ...problem,
      place: problem.place ?? places.get(problem.key ?? "") ?? places.get(""),
    }));
    throw new InputError(...placed);
  }
}

/** A list that marks keys loses those which a stronger source has set since. */
function dropOutdatedMarks(values: Map<string, unknown>, sources: readonly Source[]): void {
  const strength = (key: string): number =>
    sources.findLastIndex(({ entries }) => entries.some((entry) => entry.key === key));
  const written = strongest(sources);
  for (const [list, prefix] of [
    ["tuned", ""],
    ["stale", ""],
    ["launcher.unconfirmed", "launcher."],
    ["rules.unconfirmed", "rules."],
    ["stackup.unconfirmed", "stackup."],
    ["feed_board.assumed", "feed_board."],
    ["patch_board.assumed", "patch_board."],
  ] as const) {
    const marks = values.get(list);
    const stands = (key: string): boolean => strength(key) <= strength(list) || (prefix !== "" && !written.has(key));
    if (Array.isArray(marks))
      values.set(
        list,
        marks.filter((mark) => stands(prefix + mark)),
      );
  }
}

function frequencyOf(entries: ReadonlyMap<string, Entry>, path: string): number {
  const entry = entries.get("frequency");
  const frequency = entry && readValues([entry]).get("frequency");
  if (typeof frequency === "number") return frequency;
  throw new InputError({
    place: path,
    key: "frequency",
    message: "is required; add a line such as `frequency: 24.125 GHz`",
  });
}

function evaluateWith(files: Files, path: string, stack: readonly Source[], heedsOffers: boolean): Evaluation {
  const lambda = wavelength(frequencyOf(strongest(stack), path));
  const typed = readValues(strongest(stack).values(), lambda);
  const { entries, names, sources, setAside } = presetsOf(files, stack, typed, heedsOffers);
  const given = strongest(sources);
  // A template has no vias only because it has no pour.
  const isTemplates = files.shipped("designs").includes(given.get("ground.vias")?.file ?? "");
  if (isTemplates && typed.get("ground.coplanar") === true) given.delete("ground.vias");
  const data = readValues(entries);
  const values = new Map([...data, ...[...typed].filter(([key]) => given.has(key)), ...names]);
  dropOutdatedMarks(values, [{ entries, kind: "template" }, ...sources]);

  const places = new Map([
    ["", path],
    ...[...entries, ...given.values()].map(({ key, place }): [string, string] => [key, place]),
  ]);
  const empty = Object.fromEntries(SECTIONS.map((section) => [section, {}]));
  // Each value has passed its field's schema.
  const tree = { name: basename(path, extname(path)), ...empty, ...nest(values) } as Given & { frequency: number };
  const board = { ...tree.board, ...drawnBoard(files, tree.board, given.get("board.outline")) };
  const asGiven = {
    given: withPlaces(places, () => withImpliedKeys(withLayers({ ...tree, board }))),
    heedsOffers,
    givenKeys: [...given.keys()],
  };
  const usual = withPlaces(places, () => resolveDesign(asGiven));
  const brief = withReachableEdge(asGiven, usual);
  return { brief, design: brief === asGiven ? usual : resolveDesign(brief), given, data, places, sources, setAside };
}

/** Version 0.1.0 chose laminates without regard to the fab, and its `tune` wrote no `sized_for`. */
function wasTunedWithoutOffers({ entries, kind }: Source): boolean {
  const marks = writtenFor(entries, "tuned");
  return kind === "typed" && Array.isArray(marks) && marks.length > 0 && !writtenFor(entries, "sized_for");
}

/** Whether the stack was chosen because the fab sells it, and the feed cannot be routed on it. */
function isOnUnfitStack({ design, given }: Evaluation): boolean {
  return (
    design.stackup.sold_by.length > 0 && !given.has("stackup.name") && !unlessRefused(() => planOf(compile(design)))
  );
}

/** Takes the laminates from what the fab sells, unless the design can be drawn only on others. */
export function evaluate(files: Files, path: string, sources: readonly Source[]): Evaluation {
  const on = (heedsOffers: boolean): Evaluation => evaluateWith(files, path, sources, heedsOffers);
  if (sources.some(wasTunedWithoutOffers)) return on(false);
  const fits = (found?: Evaluation): boolean =>
    found !== undefined &&
    hasRoom(compile(found.design), found.design.rules.min_gap) &&
    !isTooFine(found.brief.given, found.design) &&
    !isOnUnfitStack(found);
  const sold = unlessRefused(() => on(true));
  const other = fits(sold) ? undefined : unlessRefused(() => on(false));
  return (fits(other) ? other : sold) ?? on(true);
}
