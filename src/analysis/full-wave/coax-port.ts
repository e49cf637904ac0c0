// A port on a connector's coaxial line, which runs on behind the connector to the model's wall.

import { type Bounds, boundsOf, grown, nm } from "../../base/geometry/point.ts";
import type { Span } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { coaxImpedance } from "../../base/rf/coax.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { type CrossSection, cellsRoundStrip, type MeshedCoax, meshedCoax } from "./coax-cells.ts";
import type { Mesh } from "./mesh.ts";
import { type CoaxFeed, coaxCentre, coaxPlanes, frameOf, type ScenePort } from "./scene.ts";

/** Of a vertical line, y takes the place of z. */
export function crossSectionOf(mesh: Mesh, port: ScenePort, coax: CoaxFeed): CrossSection {
  const [first, second] = frameOf(port).transverse;
  return {
    across: mesh[first],
    z: mesh[second],
    centre: [coaxCentre(port, coax, first), coaxCentre(port, coax, second)],
  };
}

export interface PlacedSection extends MeshedCoax {
  /** Ahead of the board's edge, and so negative. */
  readonly ahead: Span;
}

/** A connector's line on the mesh. The first section carries the port's probes, and has no end behind. */
export interface MeshedFeed {
  readonly coax: CoaxFeed;
  readonly sections: readonly PlacedSection[];
  /** The first section's. */
  readonly impedance: number;
}

export function meshedFeed(mesh: Mesh, port: ScenePort, coax: CoaxFeed): MeshedFeed {
  const planes = coaxPlanes(coax);
  const scale = coax.impedanceScale;
  const cut = crossSectionOf(mesh, port, coax);
  const sections = coax.sections.map((section, index): PlacedSection => {
    const impedance = index === 0 ? SYSTEM_IMPEDANCE : coaxImpedance(section.pin, section.bore, section.permittivity);
    const open =
      index === coax.sections.length - 1 && coax.touchingWidth > 0
        ? cellsRoundStrip(cut, coax.touchingWidth, port.z)
        : [];
    return {
      ...meshedCoax(cut, section, impedance * scale, open),
      ahead: [item(planes, index), item(planes, index + 1)],
    };
  });
  return { coax, sections, impedance: SYSTEM_IMPEDANCE * scale };
}

/** The metal round the port's line: a square tube that holds a mesh line on every side of the bore. */
export function sleeveOf(cut: CrossSection, { bore }: MeshedCoax): Bounds {
  const { left, right, bottom, top } = boundsOf(bore.flat());
  const across = cut.across.map(nm);
  const z = cut.z.map(nm);
  const before = (lines: readonly number[], at: number): number => lines.findLast((line) => line < at) ?? at;
  const after = (lines: readonly number[], at: number): number => lines.find((line) => line > at) ?? at;
  return grown(
    { left: before(across, left), right: after(across, right), bottom: before(z, bottom), top: after(z, top) },
    100,
  );
}
