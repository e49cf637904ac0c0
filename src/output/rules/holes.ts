import {
  type Hole,
  isFeedVia,
  layersSpanned,
  outlineRegion,
  purposeOf,
  unplatedHolesOf,
  viasOf,
} from "../../antenna/layout/model.ts";
import { along, around, distance, mm, type Nm, nm } from "../../base/geometry/point.ts";
import { EdgeIndex, SpatialIndex } from "../../base/geometry/spatial-index.ts";
import { increase, reduce, setTo } from "../../schema/remedy.ts";
import { edgeIndexOf } from "./copper.ts";
import { atLeast, type Check, gravest } from "./finding.ts";

const MOVE_HOLE = "Move the hole in board.holes, or in the outline's DXF file.";

function isUsers(hole: Hole): boolean {
  return purposeOf(hole) === "mounting";
}

/** The pairs of holes whose walls come within `reach`, and perhaps a few more. */
export function neighbouringHoles(holes: readonly Hole[], reach: Nm): [Hole, Hole][] {
  return [...new SpatialIndex(holes, ({ centre, diameter }) => around(centre, diameter)).pairsWithin(reach)];
}

export const checkHoleSpacing: Check = ({ layout }) => {
  const { ground, rules } = layout.antenna;
  const { min_hole_spacing, min_via_pitch } = rules;
  return layout.boards.flatMap((board) =>
    neighbouringHoles(board.holes, nm(Math.max(min_hole_spacing, min_via_pitch))).flatMap(([first, second]) => {
      const pitch = mm(distance(first.centre, second.centre));
      const wall = pitch - mm(first.diameter + second.diameter) / 2;
      const place = { board: board.id, at: along(first.centre, second.centre, 0.5) };
      if (purposeOf(first) !== "via" || purposeOf(second) !== "via") {
        return atLeast(wall, min_hole_spacing, {
          ...place,
          rule: "hole-spacing",
          subject: "The wall between two holes",
          remedy: [first, second].some(isUsers)
            ? [MOVE_HOLE]
            : [increase("fixture.screw_pitch", "launcher.screw_spacing", "coupon.port_spacing")],
        });
      }
      const claim = { ...place, rule: "via-pitch" };
      const apart = increase(ground.via_pitch <= ground.stitch_pitch ? "ground.via_pitch" : "ground.stitch_pitch");
      return gravest(
        atLeast(pitch, min_via_pitch, { ...claim, subject: "The pitch of vias, centre to centre,", remedy: [apart] }),
        atLeast(wall, min_hole_spacing, {
          ...claim,
          subject: "The space between vias, wall to wall,",
          remedy: [apart, reduce("ground.via_diameter")],
        }),
      );
    }),
  );
};

export const checkDrills: Check = ({ layout }) => {
  const { min_drill, min_unplated_drill } = layout.antenna.rules;
  const remedies = {
    via: increase("ground.via_diameter"),
    screw: setTo("M4", "fixture.screw"),
    tie: setTo("M4", "fixture.screw"),
    dowel: increase("fixture.dowel_hole"),
    connector: increase("launcher.hole_diameter"),
    mounting: "Make it larger in board.holes.",
  };
  return layout.boards.flatMap((board) =>
    board.holes.flatMap((hole) =>
      atLeast(mm(hole.diameter), hole.use === "via" ? min_drill : min_unplated_drill, {
        rule: "min-drill",
        board: board.id,
        at: hole.centre,
        subject: `The diameter of a ${purposeOf(hole)} hole`,
        remedy: [isFeedVia(hole) ? increase("element.via_diameter", "launcher.pin_hole") : remedies[purposeOf(hole)]],
      }),
    ),
  );
};

/** The ring is the copper that really surrounds the hole, whether pad or plane. */
export const checkAnnularRings: Check = ({ layout }) => {
  const limit = layout.antenna.rules.min_annular_ring;
  return layout.boards.flatMap((board) =>
    board.layers.flatMap((layer) => {
      const edges = edgeIndexOf(layer);
      const joined = viasOf(board).filter(
        (via) =>
          via.from === layer.name ||
          via.to === layer.name ||
          (layersSpanned(board.layers, via).includes(layer) && edges.contains(via.centre)),
      );
      return joined.flatMap((via) => {
        const { centre, diameter } = via;
        const ring = (edges.contains(centre) ? edges.clearance(centre, diameter / 2 + nm(limit)) : 0) - diameter / 2;
        return atLeast(mm(ring), limit, {
          rule: "annular-ring",
          board: board.id,
          at: centre,
          subject: "The copper round a via",
          remedy: [
            via.isMounting
              ? "Give the hole a wider pad in board.holes."
              : isFeedVia(via)
                ? increase("element.via_pad", "launcher.pad_width")
                : increase("ground.via_pad"),
          ],
        });
      });
    }),
  );
};

export const checkHoleClearance: Check = ({ layout, artwork }) => {
  const { min_hole_to_copper, min_hole_spacing } = layout.antenna.rules;
  return artwork.flatMap((board) => {
    const outline = new EdgeIndex(outlineRegion(board));
    return unplatedHolesOf(board).flatMap(({ use, centre, diameter }) => {
      const wallTo = (edges: EdgeIndex, limit: number, inside: boolean): number =>
        mm((edges.contains(centre) === inside ? edges.clearance(centre, diameter / 2 + nm(limit)) : 0) - diameter / 2);
      const place = { board: board.id, at: centre };
      const toCopper =
        use === "connector"
          ? [increase("launcher.screw_spacing")]
          : [increase("fixture.window_margin", "fixture.feed_clearance", "coupon.width")];
      const toEdge =
        use === "connector"
          ? [increase("fixture.ledge_width", "launcher.hole_setback", "coupon.width")]
          : [increase("fixture.screw_margin")];
      return [
        ...board.layers.flatMap((layer) =>
          atLeast(wallTo(edgeIndexOf(layer), min_hole_to_copper, false), min_hole_to_copper, {
            ...place,
            rule: "hole-to-copper",
            subject: `The distance from a ${use} hole to copper`,
            remedy: toCopper,
          }),
        ),
        ...atLeast(wallTo(outline, min_hole_spacing, true), min_hole_spacing, {
          ...place,
          rule: "hole-spacing",
          subject: `The wall between a ${use} hole and the board's edge`,
          remedy: use === "mounting" ? [MOVE_HOLE] : toEdge,
        }),
      ];
    });
  });
};
