// The library's `Design` and `Layout` are handles: what they stand for is private, and free to change.

import { predictionIn } from "../../analysis/predict/prediction.ts";
import type { Layout as Geometry } from "../../antenna/layout/model.ts";
import { oncePer } from "../../base/memo.ts";
import { designIn, flagIn, optionsIn, settingsIn, wrongArgument } from "../../output/package/arguments.ts";
import { layOutLoaded } from "../../output/package/inspect.ts";
import { elementRows, type Report } from "../../output/report/data.ts";
import { resizeSettings } from "../../output/variants/resize.ts";
import { DESIGN_OBJECT } from "../../resolve/load/entries.ts";
import { type LoadedDesign, loadDesign } from "../../resolve/load/load.ts";
import { withDesignObject } from "../../resolve/load/sources.ts";
import type { FullDesign } from "../../resolve/synthesis/schema.ts";
import { diskFiles } from "../disk/files.ts";
import { predicted } from "../disk/predicted.ts";
import { cachingSizer } from "../disk/sized.ts";

export interface Design {
  /** Every key of the design file, in mm and GHz. It is a copy: to change a value, load again with `set`. */
  readonly parameters: FullDesign;
}

export interface Layout {
  /** One for each patch, as in `report.json`. */
  readonly elements: Report["elements"];
}

interface DesignState {
  /** How messages name the design. */
  readonly reference: string;
  readonly loaded: LoadedDesign;
}

export interface LayoutState extends DesignState {
  readonly geometry: Geometry;
  readonly predicts: boolean;
}

const designs = new WeakMap<Design, DesignState>();
const layouts = new WeakMap<Layout, LayoutState>();

export function stateOf(layout: Layout): LayoutState {
  const state = layouts.get(layout);
  if (!state) throw wrongArgument("layout", "what layOut() returned", layout);
  return state;
}

/**
 * Reads a design file, a template or an object with a file's keys, and solves for the sizes that it leaves out. Paths in an
 * object count from the working folder. Each of `set` is `key=value`, as on the command line. Throws `InputError`.
 */
export function load(
  design: string | object,
  options: { readonly set?: readonly string[]; readonly resize?: boolean } = {},
): Design {
  const source = designIn(design);
  const given = optionsIn(options);
  const set = settingsIn(given);
  const reference = typeof source === "string" ? source : DESIGN_OBJECT;
  const files = typeof source === "string" ? diskFiles : withDesignObject(diskFiles, source);
  const resizing = flagIn(given, "resize") ? resizeSettings(files, reference, { set }) : [];
  const loaded = loadDesign(files, reference, [...set, ...resizing], cachingSizer());
  const handle = { parameters: structuredClone(loaded.design) as FullDesign };
  designs.set(handle, { reference, loaded });
  return handle;
}

/** Draws the boards. Throws `InputError` when they cannot be drawn. The built-in solver runs when it is first needed, unless `predict` is false. */
export function layOut(design: Design, options: { readonly predict?: boolean } = {}): Layout {
  const state = designs.get(design);
  if (!state) throw wrongArgument("design", "what load() returned", design);
  const predicts = optionsIn(options).predict !== false;
  const geometry = layOutLoaded(state.loaded);
  const rows = oncePer((drawn: Geometry) => elementRows(drawn, predicts ? predictionIn(predicted(drawn)) : undefined));
  const handle = {
    get elements(): Report["elements"] {
      return rows(geometry);
    },
  };
  layouts.set(handle, { ...state, geometry, predicts });
  return handle;
}
