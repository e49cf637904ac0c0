// The whole schema: the keys that every design has, and those of each kind of element and launch.

import { z } from "zod";
import { TOPOLOGIES } from "../../antenna/compile/lattice.ts";
import { ELEMENT_KINDS, KIND_KEYS, PATCH_SHAPES, USUAL_KIND, USUAL_SHAPE } from "../../antenna/elements/element.ts";
import type { ElementKind, PatchShape } from "../../antenna/elements/kind.ts";
import type * as ELEMENTS from "../../antenna/elements/kinds.ts";
import type * as SHAPES from "../../antenna/elements/shapes/kinds.ts";
import type { LaunchKind } from "../../antenna/launches/kind.ts";
import type * as LAUNCHES from "../../antenna/launches/kinds.ts";
import { LAUNCH_KINDS } from "../../antenna/launches/launcher.ts";
import type { Topology } from "../../antenna/network/array.ts";
import type * as NETWORKS from "../../antenna/network/topologies/kinds.ts";
import { item } from "../../base/lists.ts";
import type { LeftOut } from "../../schema/declaration.ts";
import { choice, type KeyValues } from "../../schema/fields.ts";
import { commonSchema, type Design } from "../../schema/schema.ts";
import { FROM_CONNECTOR } from "../../schema/schema-hardware.ts";
import type { GivenHole, HolePattern } from "../../schema/schema-outline.ts";

type Kind = Pick<ElementKind | LaunchKind | PatchShape | Topology, "name" | "summary">;

function kindChoice(about: string, all: readonly Kind[], leftOut: LeftOut<string, string>, allowed = all): z.ZodType {
  const kinds = all.map(({ name, summary }) => `\`${name}\`: ${summary}`).join("; ");
  return choice([item(allowed, 0).name, ...allowed.slice(1).map(({ name }) => name)], `${about} ${kinds}.`, leftOut);
}

/** The topologies that `network.routing` chooses among. */
export const ROUTINGS = TOPOLOGIES.filter(({ chosenBy }) => chosenBy.key === "network.routing");

/** By `launcher.style`. */
export const LAUNCHER_SCHEMAS: ReadonlyMap<string, z.ZodObject> = new Map(
  LAUNCH_KINDS.map((kind) => {
    const style = kindChoice("How the connector meets the board.", LAUNCH_KINDS, FROM_CONNECTOR, [kind]);
    return [kind.name, commonSchema.shape.launcher.extend({ style, ...kind.keys })];
  }),
);

export const designSchema = commonSchema.extend({
  element: commonSchema.shape.element.extend({
    feed: kindChoice("How the patch is fed.", ELEMENT_KINDS, { default: USUAL_KIND.name }),
    shape: kindChoice("The outline of the patch.", PATCH_SHAPES, { default: USUAL_SHAPE.name, released: "rectangle" }),
    ...KIND_KEYS,
  }),
  network: commonSchema.shape.network.extend({
    routing: kindChoice("How the lines of a corporate feed run.", ROUTINGS, "`comb` where it applies and fits"),
  }),
  launcher: z.union([...LAUNCHER_SCHEMAS.values()]),
});

type AnyElement = (typeof ELEMENTS)[keyof typeof ELEMENTS];
type AnyShape = (typeof SHAPES)[keyof typeof SHAPES];
type Routing = Extract<(typeof NETWORKS)[keyof typeof NETWORKS], { chosenBy: { key: "network.routing" } }>["name"];
type AnyLaunch = (typeof LAUNCHES)[keyof typeof LAUNCHES];
type ValuesOf<K> = K extends ElementKind<infer Keys> ? KeyValues<Keys> : never;
type ShapeValuesOf<S> = S extends PatchShape<infer Keys> ? KeyValues<Keys> : never;
type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type LauncherOf<K> =
  K extends LaunchKind<infer Values, infer Style> ? Design["launcher"] & { style: Style } & Values : never;
type FirstLaunch = (typeof LAUNCHES)["bead" | "endLaunch" | "edge"];
/** A program for version 0.1.0 may take whatever is no bead for one of the other two, and must still compile. */
type BoardKeys = Omit<LauncherOf<typeof LAUNCHES.endLaunch>, "style"> & Omit<LauncherOf<typeof LAUNCHES.edge>, "style">;

/** A design as the library shows it, with the keys of the kinds. Those of version 0.1.0 are there whatever the feed is. */
export type FullDesign = Omit<Design, "element" | "network" | "launcher" | "board"> & {
  /** A program for an earlier release takes `holes` for a word, and must still compile. */
  board: Omit<Design["board"], "holes"> & { holes: HolePattern | (HolePattern & GivenHole[]) };
  network: Design["network"] & { routing: Routing };
  element: Design["element"] & { feed: AnyElement["name"]; shape: AnyShape["name"] } & ValuesOf<
      typeof ELEMENTS.aperture
    > &
    ValuesOf<typeof ELEMENTS.inset> &
    Partial<AllOf<ValuesOf<AnyElement> | ShapeValuesOf<AnyShape>>>;
  launcher: LauncherOf<FirstLaunch> | (LauncherOf<Exclude<AnyLaunch, FirstLaunch>> & BoardKeys);
};
