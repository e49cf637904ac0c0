// The project and rule files beside a KiCad board, which carry the fab's limits.
import type { Board, Layout } from "../../antenna/layout/model.ts";
import { SIGNAL_NET } from "../../antenna/network/sites.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { drillSets } from "./board-files.ts";

export function kicadProject({ antenna: { rules, ground, network } }: Layout, board: Board): string {
  const limits = {
    min_clearance: rules.min_gap,
    min_track_width: rules.min_trace,
    min_through_hole_diameter: rules.min_drill,
    min_via_annular_width: rules.min_annular_ring,
    min_via_diameter: Number(decimal(rules.min_drill + 2 * rules.min_annular_ring)),
    min_hole_to_hole: rules.min_hole_spacing,
    min_hole_clearance: Math.min(rules.min_hole_to_copper, rules.min_gap),
    // The launch reaches the edge; the custom rules hold the limit for all else.
    min_copper_edge_clearance: 0,
    max_error: 0.001,
  };
  const netClass = {
    name: "Default",
    clearance: rules.min_gap,
    track_width: network.line_width,
    via_diameter: ground.via_pad,
    via_drill: ground.via_diameter,
  };
  const severities = {
    // From KiCad 7 on, a side without mask counts as a bridge between every two nets on it.
    ...(board.masks.length < 2 && { solder_mask_bridge: "ignore" }),
    // KiCad cannot know that the connector's body joins the grounds of a board without vias.
    ...(board.bonds.length > 0 && { unconnected_items: "warning" }),
  };
  const blindVias = drillSets(board).some(({ kind }) => !kind.endsWith("PTH")) && { allow_blind_buried_vias: true };
  const project = {
    meta: { filename: `${board.id}.kicad_pro`, version: 1 },
    board: {
      design_settings: { meta: { version: 2 }, rules: { ...limits, ...blindVias }, rule_severities: severities },
    },
    net_settings: { meta: { version: 2 }, classes: [netClass] },
  };
  return `${JSON.stringify(project, null, 2)}\n`;
}

export function kicadRules({ antenna: { rules }, feeds, links }: Layout): string {
  const signal = feeds.length > 1 || links.length > 0 ? `${SIGNAL_NET}*` : item(feeds, 0).net;
  return [
    "(version 1)",
    `(rule "copper to edge" (constraint edge_clearance (min ${rules.min_copper_to_edge}mm)) (condition "A.Type != 'Zone' && A.NetName != '${signal}'"))`,
    `(rule "the launch reaches the edge" (constraint edge_clearance (min -1mm)) (condition "A.Type == 'Zone' || A.NetName == '${signal}' || A.Pad_Number == 'G'"))`,
    `(rule "unplated hole to copper" (constraint hole_clearance (min ${rules.min_hole_to_copper}mm)) (condition "A.Type == 'Pad' && !A.isPlated() && B.Type != 'Zone'"))`,
    "",
  ].join("\n");
}
