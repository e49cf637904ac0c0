// Sub-cell models of a sheet's real copper. Its thickness and its solder mask are far under a cell, and resolving them
// would cut the time step. Instead the sheet gets a film that only the fields in its own plane see: E along it and H
// across it. The film's ε and µ give the meshed edge the capacitance and the inductance of the real one.

import { type Foil, FRINGE_REACH } from "../../antenna/stack/foils.ts";
import { boundsOf, mm, sizeOf } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { seriesResistance } from "../../base/rf/microstrip.ts";
import { sheetResistance } from "../../base/rf/surfaces.ts";
import { type EdgeCells, type EdgeSection, equivalentFilm, inAir, meshResistances } from "../sections/copper-edge.ts";
import type { Mesh } from "./mesh.ts";
import { nearestIndex } from "./ports.ts";
import { type Scene, type Sheet, type Slab, slabSpan, slabsOf } from "./scene.ts";

export interface Film {
  /** The laminate in which it lies. */
  readonly slab: Slab;
  /** A part of the cell next to the sheet. Both engines sample the media there, but not in the cell's middle. */
  readonly z: Span;
  /** How far from the lines, patches or slots it is needed. */
  readonly reach: Mm;
  readonly permittivity: number;
  readonly lossTangent: number;
  readonly permeability: number;
}

export interface RealCopper {
  /** Left out on a sheet that has no lines, patches or slots. */
  readonly film?: Film;
  /** The surface resistances that give the meshed copper the real one's loss, as multiples of smooth copper's. */
  readonly resistance: number;
  readonly patchResistance: number;
}

function narrowest(region: Region): Mm {
  return Math.min(...region.flatMap((ring) => sizeOf(boundsOf(ring))));
}

/** The slab that touches a sheet from one side. */
function slabAt(scene: Scene, z: Mm, side: number): Slab | undefined {
  return slabsOf(scene).find((slab) => Math.abs(slabSpan(slab)[side > 0 ? 0 : 1] - z) < 1e-5);
}

export function realCopperOf(scene: Scene, mesh: Mesh, sheet: Sheet, foil: Foil): RealCopper {
  const { frequency, patches, ports } = scene;
  const { z, lines, islands, slots } = sheet;
  const smooth = sheetResistance(0, frequency);
  const rough = sheetResistance(foil.roughness, frequency);
  const plain = { resistance: round(rough / smooth, 4), patchResistance: round(rough / smooth, 4) };
  const inward = slots.length > 0 ? Math.sign(item(ports, 0).z) : -Math.sign(z);
  const slab = slabAt(scene, z, inward);
  if (!slab || lines.length + islands.length + slots.length === 0) return plain;

  const level = nearestIndex(mesh.z, z);
  const cells: EdgeCells = {
    across: mesh.edgeCell,
    below: Math.abs(item(mesh.z, level + inward) - z),
    above: Math.abs(item(mesh.z, level - inward) - z),
  };
  const edgeOf = (width: Mm): EdgeSection => ({
    kind: slots.length > 0 ? "slot" : "strip",
    width,
    height: slots.length > 0 ? slab.thickness : Math.abs(z),
    thickness: foil.thickness,
    below: slab.permittivity,
    fill: foil.fill,
    above: slabAt(scene, z, -inward)?.permittivity ?? 1,
    mask: foil.mask,
  });
  const line = edgeOf(mm(item(ports, 0).width));
  const holdsPatches = patches.length > 0 && z === Math.max(...scene.sheets.filter(carriesSignal).map((one) => one.z));
  const patch = holdsPatches ? edgeOf(narrowest(patches)) : line;
  const edge = slots.length > 0 ? edgeOf(narrowest(slots)) : patch;
  const electric = equivalentFilm(edge, cells);
  const magnetic = equivalentFilm(inAir(edge), cells);
  // The engines take the film for all of the half cell.
  const half = cells.below / 2;
  const permittivity = Math.max(1, slab.permittivity + electric[0] / half);
  const lossFactor = slab.permittivity * slab.lossTangent + Math.max(0, -electric[1] / half);
  const depths = [0.1, 0.4].map((share) => round(z + inward * share * cells.below, 6));
  const film = {
    slab,
    z: [Math.min(...depths), Math.max(...depths)] as const,
    reach: FRINGE_REACH * edge.height,
    permittivity: round(permittivity, 4),
    lossTangent: round(lossFactor / permittivity, 6),
    // No wave in the film may be faster than light, for which the time step is set.
    permeability: round(1 / Math.min(1 + magnetic[0] / half, permittivity), 4),
  };
  if (slots.length > 0) return { ...plain, film };

  const resistanceFor = (strip: EdgeSection): number => {
    const substrate = { permittivity: 1, thickness: strip.height, copper: foil.thickness };
    const meshed = meshResistances(strip, cells, magnetic);
    const onStrip = seriesResistance(strip.width, substrate, foil, frequency) - rough * meshed.ground;
    return round(onStrip / (smooth * meshed.strip), 4);
  };
  return { film, resistance: resistanceFor(line), patchResistance: resistanceFor(patch) };
}

function carriesSignal({ lines, islands }: Sheet): boolean {
  return lines.length + islands.length > 0;
}
