import type { Antenna } from "../../antenna/layout/antenna.ts";
import {
  type Board,
  type CopperLayer,
  type Hole,
  maskOn,
  pastesOf,
  SIDES,
  type Side,
  unplatedHolesOf,
  viasOf,
} from "../../antenna/layout/model.ts";
import { layerCount, layerNumber } from "../../antenna/stack/stack.ts";
import { InputError } from "../../base/errors.ts";
import { corners, grown, nm } from "../../base/geometry/point.ts";
import { extentOfContour, outlined } from "../../base/geometry/shape.ts";
import { groupBy, item } from "../../base/lists.ts";
import type { FabRules } from "../../schema/schema.ts";
import { excellon } from "./excellon.ts";
import {
  copperFunction,
  copperGerber,
  maskFunction,
  maskGerber,
  PROFILE_FUNCTION,
  pasteFunction,
  pasteGerber,
  profileGerber,
} from "./gerber.ts";
import type { Stamp } from "./stamp.ts";

type NamedRole = keyof FabRules["file_names"];

/** Inner layers and blind or buried holes go by the fab's layer numbers. */
export type FileRole = NamedRole | `${Side}_paste` | `inner${number}_copper` | `plated_${number}_${number}`;

/** One Gerber or drill file. */
export interface ImageFile {
  readonly role: FileRole;
  readonly name: string;
  readonly fileFunction: string;
  readonly text: string;
}

export function filetypeOf(role: FileRole): "drill" | "gerber" {
  return role.includes("plated") ? "drill" : "gerber";
}

export function boardStem(board: Board, stamp: Stamp): string {
  return `${stamp.stem}-${board.id}`;
}

export function copperRole({ side, number }: Pick<CopperLayer, "side" | "number">): FileRole {
  return side === "inner" ? `inner${number}_copper` : `${side}_copper`;
}

/** The outer sides that have no copper. */
export function bareSides(board: Board): { side: Side; number: number }[] {
  const bare = SIDES.filter((side) => board.layers.every((layer) => layer.side !== side));
  return bare.map((side) => ({ side, number: side === "top" ? 1 : layerCount(board) }));
}

/** The holes of one drill file. */
export interface DrillSet {
  readonly role: FileRole;
  readonly kind: "PTH" | "Blind" | "Buried" | "NPTH";
  /** The numbers of the first and the last layer. */
  readonly span: readonly [number, number];
  readonly holes: readonly Hole[];
}

/** The vias of each span, and then the unplated holes. No set is empty. */
export function drillSets(board: Board): DrillSet[] {
  const count = layerCount(board);
  const plated = [...groupBy(viasOf(board), ({ from, to }) => `${from} ${to}`).values()].map((holes): DrillSet => {
    const span = [layerNumber(board, item(holes, 0).from), layerNumber(board, item(holes, 0).to)] as const;
    const kind = item(["Buried", "Blind", "PTH"] as const, Number(span[0] === 1) + Number(span[1] === count));
    return { role: kind === "PTH" ? "plated" : `plated_${span[0]}_${span[1]}`, kind, span, holes };
  });
  const holes = unplatedHolesOf(board);
  return holes.length > 0 ? [...plated, { role: "unplated", kind: "NPTH", span: [1, count], holes }] : plated;
}

/** No profile names the drill files of blind or buried vias. */
function fileName(rules: FabRules, role: FileRole): string {
  const pasted = SIDES.find((side) => role === `${side}_paste`);
  if (pasted) return rules.paste_file_names[pasted];
  const [, first, last] = /(\d+)(?:_(\d+))?/.exec(role) ?? [];
  if (first === undefined) return rules.file_names[role as NamedRole];
  if (last !== undefined) return `{name}-L${first}-L${last}-PTH.drl`;
  return rules.inner_file_name.replace("{layer}", first).replace("{inner}", String(Number(first) - 1));
}

function refuseSameNames(files: readonly ImageFile[]): void {
  const same = [...groupBy(files, ({ name }) => name.toLowerCase()).values()].find((group) => group.length > 1);
  if (same)
    throw new InputError({
      key: same.some(({ role }) => role.endsWith("paste")) ? "rules.paste_file_names" : "rules.inner_file_name",
      message: `gives a second file the name ${item(same, 0).name}; make them differ`,
    });
}

export function imageFiles({ rules }: Antenna, board: Board, stamp: Stamp): ImageFile[] {
  const file = (role: FileRole, fileFunction: string, text: string): ImageFile => ({
    role,
    fileFunction,
    text,
    name: fileName(rules, role).replace("{name}", boardStem(board, stamp)),
  });
  const marked = { ...stamp, isPanel: board.panelSlots !== undefined, hasAttributes: rules.gerber_attributes };
  const empty = rules.empty_copper_files ? bareSides(board).map((side) => ({ ...side, features: [] })) : [];
  const coppers = [...board.layers, ...empty]
    .sort((a, b) => a.number - b.number)
    .map((layer) => file(copperRole(layer), copperFunction(layer), copperGerber(layer, marked)));
  // To a fab, a mask file that is missing or blank means mask all over.
  const allOpen = [outlined(corners(grown(extentOfContour(board.outline), nm(0.1))))];
  const masks = SIDES.flatMap((side) => {
    const openings = maskOn(board, side)?.openings ?? (rules.open_mask_files ? allOpen : undefined);
    return openings ? file(`${side}_mask`, maskFunction(side), maskGerber(side, openings, marked)) : [];
  });
  const pastes = pastesOf(board).map(({ side, openings }) =>
    file(`${side}_paste`, pasteFunction(side), pasteGerber(side, openings, marked)),
  );
  const drills = drillSets(board).map(({ role, kind, span, holes }) => {
    const fileFunction = [kind === "NPTH" ? "NonPlated" : "Plated", ...span, kind].join();
    return file(role, fileFunction, excellon(holes, fileFunction, stamp, rules.drill_format));
  });
  const profile = file("profile", PROFILE_FUNCTION, profileGerber(board, marked));
  const files = [...coppers, ...masks, ...pastes, profile, ...drills];
  refuseSameNames(files);
  return files;
}
