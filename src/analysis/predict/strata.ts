// A stack-up as the moment method sees it.

import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { type Foil, foilOf } from "../../antenna/stack/foils.ts";
import { asSolved, type Copper, type Ply, type StackUp } from "../../antenna/stack/stack.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { Face, HalfSpace, Layer, Strata } from "../moment/layers.ts";

export interface Layering {
  readonly strata: Strata;
  readonly faces: ReadonlyMap<LayerName, Face>;
}

/**
 * A via's current is uniform within a layer. A connector's pin gathers charge along its length, so its laminate is cut
 * into these shares, from the ground plane up.
 */
export const PROBE_LAYERS = [0.2, 0.3, 0.5];

/** The mask on the copper's side walls adds as much to an edge as a flat layer of this share of the copper's thickness. */
const SIDE_WALL_SHARE = 0.2;

/** The flat layer that stands for the solder mask, if there is any. */
export function maskLayers({ mask, thickness }: Foil): Layer[] {
  if (!mask) return [];
  const { besideCopper, permittivity, lossTangent } = mask;
  return [{ thickness: besideCopper + SIDE_WALL_SHARE * thickness, permittivity, lossTangent, isFilm: true }];
}

/** Without `hasRealCopper`, the copper is a bare, perfect conductor of zero thickness. Each laminate is cut into `shares`. */
export function layeringOf(stack: StackUp, hasRealCopper: boolean, shares: readonly number[] = [1]): Layering {
  const { boards, ground, airGap, covers } = asSolved(stack);
  const air = (thickness: Mm): Layer[] => (thickness > 0 ? [{ thickness, permittivity: 1, lossTangent: 0 }] : []);
  const made = boards.flatMap(({ plies }, index): (Ply | Layer)[] => [...air(index > 0 ? airGap : 0), ...plies]);
  const inFront = covers.map(({ thickness, permittivity, lossTangent }) => ({ thickness, permittivity, lossTangent }));
  const downward = [...inFront.toReversed(), ...made];
  const isCopper = (ply: Ply | Layer): ply is Copper => "kind" in ply && ply.kind === "copper";
  const plane = downward.findIndex((ply) => isCopper(ply) && ply.name === ground);
  const planeFoil = foilOf(stack, ground);
  const faces = new Map([[ground, 0]]);
  const halfSpace = (outward: readonly (Ply | Layer)[], sign: number): HalfSpace => {
    const layers: Layer[] = [];
    for (const ply of outward) {
      if (isCopper(ply)) {
        faces.set(ply.name, sign * layers.length);
        if (hasRealCopper) layers.push(...maskLayers(foilOf(stack, ply.name)));
      } else if ("kind" in ply)
        layers.push(
          ...shares.map((share) => ({
            thickness: share * ply.thickness,
            permittivity: ply.laminate.permittivity,
            lossTangent: ply.laminate.loss_tangent,
          })),
        );
      else layers.push(ply);
    }
    // The outermost copper carries the lines or the patches.
    const outermost = outward.findLast(isCopper);
    if (!hasRealCopper || !outermost) return { layers };
    const { thickness, roughness, finish } = foilOf(stack, outermost.name);
    // Only between two boards does the plane's finished face carry the current.
    const facesOtherBoard = sign > 0 && item(item(boards, -1).plies, 0) === downward[plane] && boards.length > 1;
    return {
      layers,
      foil: { thickness, roughness, finish },
      ground: facesOtherBoard ? { roughness, finish: planeFoil.finish } : { roughness },
    };
  };
  const front = halfSpace(downward.slice(0, plane).reverse(), 1);
  const back = halfSpace(downward.slice(plane + 1), -1);
  const { thickness, fill } = planeFoil;
  return { strata: { front, back, ...(hasRealCopper && { plane: { thickness, fill } }) }, faces };
}
