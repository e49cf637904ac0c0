// The Gerber job file, after Ucamco's JSON Schema, revision 2023.06.

import type { Board, Layout } from "../../antenna/layout/model.ts";
import { boardThickness } from "../../antenna/layout/order.ts";
import { layerCount } from "../../antenna/stack/stack.ts";
import { sizeOf } from "../../base/geometry/point.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import { PRODUCT } from "../../base/product.ts";
import { filetypeOf, type ImageFile } from "./board-files.ts";
import { FINISH_NAMES, fabNotes, laminatesOf, stackRows } from "./fab-notes.ts";
import { projectGuid } from "./gerber.ts";
import { type Stamp, stampLines } from "./stamp.ts";

export function gerberJob(layout: Layout, board: Board, stamp: Stamp, files: readonly ImageFile[]): string {
  const { rules } = layout.antenna;
  const { laminate } = board;
  const [X, Y] = sizeOf(extentOfContour(board.outline));
  const gaps = Object.fromEntries(
    ["PadToPad", "PadToTrack", "TrackToTrack", "TrackToRegion", "RegionToRegion"].map((key) => [key, rules.min_gap]),
  );
  const job = {
    Header: {
      GenerationSoftware: { Vendor: PRODUCT.name, Application: PRODUCT.name, Version: PRODUCT.version },
      Comment: stampLines(stamp).join("; "),
    },
    GeneralSpecs: {
      ProjectId: { Name: `${stamp.name} ${board.id}`, GUID: projectGuid(stamp), Revision: stamp.hash },
      Size: { X, Y, "Tol+": rules.outline_tolerance, "Tol-": rules.outline_tolerance },
      LayerNumber: files.filter(({ role }) => role.endsWith("copper")).length,
      BoardThickness: boardThickness(layout.antenna, board),
      Finish: FINISH_NAMES[laminate.finish],
      Substrates: [...new Set(laminatesOf(board).map(({ material }) => material))],
      Notes: fabNotes(layout, board).join(" "),
    },
    DesignRules: (layerCount(board) > 2 ? ["Outer", "Inner"] : ["Outer"]).map((Layers) => ({
      Layers,
      ...gaps,
      MinLineWidth: rules.min_trace,
      MinRing: rules.min_annular_ring,
    })),
    MaterialStackup: stackRows(layout.antenna, board).map(({ type, name, thickness, laminate: core }) => ({
      Type: type,
      Name: name,
      Thickness: thickness,
      ...(core && { Material: core.material, DielectricConstant: core.permittivity, LossTangent: core.loss_tangent }),
    })),
    FilesAttributes: files.map(({ name, role, fileFunction }) => ({
      Path: name,
      FileFunction: fileFunction,
      FilePolarity: role.endsWith("mask") ? "Negative" : "Positive",
      FileFormat: filetypeOf(role) === "drill" ? (rules.drill_format === "metric" ? "XNC" : "NC") : "Gerber",
    })),
  };
  return `${JSON.stringify(job, null, 2)}\n`;
}
