// Version 0.1.0 knew one stack: the lines under the ground plane, and perhaps a patch laminate over it.
// Its results are stored under the hash of that description, and its exported jobs hold that model.

import { sha256 } from "../../base/hash.ts";
import { isSame, item } from "../../base/lists.ts";
import type { PolarizationName } from "../../base/rf/polarization.ts";
import { portSpan, postsOf, type Scene, type Slab, slabsOf } from "./scene.ts";

const RELEASED_POLARIZATIONS: readonly PolarizationName[] = ["x", "y"];

/** The scene as version 0.1.0 placed it, which turned a lone board upside down; undefined if it could not. */
export function asReleased(scene: Scene): Scene | undefined {
  const slabs = slabsOf(scene);
  const port = item(scene.ports, 0);
  const isPlain =
    scene.room === undefined &&
    port.coax === undefined &&
    RELEASED_POLARIZATIONS.includes(scene.polarization) &&
    slabs.length <= 2 &&
    slabs.every(({ name }) => name.endsWith("_laminate")) &&
    // Its description has the patches' envelopes alone, and would not tell a disc from a square.
    scene.sheets.every(({ circles }) => !circles) &&
    scene.sheets.length === slabs.length + 1 &&
    postsOf(scene).every(({ z }) => isSame(z, portSpan(port))) &&
    scene.sheets.every(({ z, lines, islands }) => (z === port.z ? islands : lines).length === 0);
  if (!isPlain || (port.z > 0 && slabs.length > 1)) return undefined;
  if (port.z < 0) return scene;
  const z = -port.z;
  return {
    ...scene,
    solids: scene.solids.map((solid) =>
      solid.kind === "slab" ? { ...solid, name: "feed_laminate", base: z } : { ...solid, z: [z, 0] as const },
    ),
    sheets: scene.sheets.map((sheet) => ({ ...sheet, z: 0 - sheet.z })).reverse(),
    ports: scene.ports.map((one) => ({ ...one, z })),
  };
}

/** The order of the keys is part of the hash. */
function releasedDescription(scene: Scene): object {
  const [feed, patch] = slabsOf(scene);
  const ground = item(scene.sheets, 0);
  const lines = item(scene.sheets, 1);
  const slab = ({ outline, thickness, permittivity, lossTangent }: Slab): object => ({
    outline,
    thickness,
    permittivity,
    lossTangent,
  });
  return {
    frequency: scene.frequency,
    airGap: patch?.base ?? 0,
    line: scene.line,
    slots: ground.slots,
    patches: scene.patches,
    polarization: scene.polarization,
    feedSlab: feed && slab(feed),
    patchSlab: patch && slab(patch),
    ground: ground.copper,
    feedCopper: lines.copper,
    signal: lines.lines,
    vias: postsOf(scene).map(({ centre, diameter }) => ({ centre, diameter })),
    ports: scene.ports.map(({ at, heading, width, boardWidth }) => ({ at, heading, width, boardWidth })),
  };
}

export function sceneHash(scene: Scene): string {
  const released = asReleased(scene);
  return sha256(JSON.stringify(released ? releasedDescription(released) : scene)).slice(0, 16);
}
