// A bonded stack: whether its plies make a board, and which layers get which use.

import { stackNeeds } from "../../antenna/compile/construction.ts";
import { elementKindOf } from "../../antenna/compile/stack.ts";
import { copperCount } from "../../antenna/stack/bonded.ts";
import { InputError } from "../../base/errors.ts";
import { inWords, item, range, sum } from "../../base/lists.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import type { Given } from "../../schema/schema.ts";

export type Stacked = Given & { readonly frequency: number };

function refuse(isWrong: boolean, key: string, message: string): void {
  if (isWrong) throw new InputError({ key: `stackup.${key}`, message });
}

function refuseOddPlies({ plies = [], via_spans = [] }: Given["stackup"]): void {
  const count = copperCount({ plies });
  const isCopper = plies.map(({ kind }) => kind === "copper");
  refuse(
    count < 2 || !item(isCopper, 0) || !item(isCopper, -1),
    "plies",
    "must start and end with copper; add the outer layers",
  );
  refuse(
    isCopper.some((isLayer, index) => isLayer && isCopper[index + 1] === true),
    "plies",
    "has two copper layers with nothing between them; add a core or a prepreg",
  );
  for (const [index, ply] of plies.entries()) {
    const lacking = ["permittivity", "loss_tangent"].filter((key) => "material" in ply && !(key in ply));
    refuse(
      lacking.length > 0,
      "plies",
      `item ${index + 1} has no ${inWords(lacking, "or")}, and its material is no shipped laminate; give the values`,
    );
  }
  for (const [from, to] of via_spans)
    refuse(
      from >= to || to > count,
      "via_spans",
      `has [${from}, ${to}]; give the upper layer first, and both from 1 to ${count}`,
    );
}

/** A deeper plane widens the band, until the lines radiate. */
function groundUnderLines({ stackup: { plies = [] }, frequency }: Stacked): number {
  const depths = plies.flatMap(({ kind }, index) =>
    kind === "copper" ? sum(plies.slice(1, index).map((ply) => ("thickness" in ply ? ply.thickness : Infinity))) : [],
  );
  const deepest = FITTED.thickestCore.value.shared * wavelength(frequency);
  return range(depths.length).findLast((index) => index < 2 || item(depths, index) <= deepest) ?? 1;
}

/** The design with the numbers of its stack's layers, which every later stage must see alike. */
export function withBondedLayers<Keys extends Stacked>(given: Keys): Keys {
  const { stackup } = given;
  refuseOddPlies(stackup);
  const count = copperCount(stackup);
  const { hasLinesBehind, hasCoupler } = stackNeeds(elementKindOf(given));
  const feed = `the ${elementKindOf(given).name} feed`;
  const patch_layer = stackup.patch_layer || 1;
  const ground_layer = stackup.ground_layer || (hasLinesBehind ? count - 1 : groundUnderLines(given) + 1);
  const above = hasCoupler ? 2 : 1;
  const below = hasLinesBehind ? 1 : 0;
  refuse(
    count < 1 + above + below,
    "name",
    `has ${count} copper layers, and ${feed} needs ${1 + above + below}; choose another stack, or write none`,
  );
  refuse(
    !hasLinesBehind && patch_layer > 1,
    "patch_layer",
    `buries the lines of ${feed}, which the connector must reach; write 1`,
  );
  refuse(
    patch_layer + above + below > count,
    "patch_layer",
    `leaves ${feed} too few layers behind it; write at most ${count - above - below}`,
  );
  refuse(
    ground_layer < patch_layer + above || ground_layer > count - below,
    "ground_layer",
    `does not suit ${feed} with patches on layer ${patch_layer}; write a layer from ${patch_layer + above} to ${count - below}`,
  );
  return { ...given, stackup: { via_spans: [[1, count]], ...stackup, patch_layer, ground_layer } };
}
