import { withBoard } from "../../antenna/layout/model.ts";
import { InputError } from "../../base/errors.ts";
import { grown, nm } from "../../base/geometry/point.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import { sha256 } from "../../base/hash.ts";
import { item } from "../../base/lists.ts";
import { boardStem, copperRole, imageFiles } from "../formats/board-files.ts";
import { notesText } from "../formats/fab-notes.ts";
import { gerberJob } from "../formats/gerber-job.ts";
import type { Stamp } from "../formats/stamp.ts";
import type { Content } from "../formats/zip.ts";
import { holeLayers, INK, layerDefinitions, standalonePicture, useLayer } from "../report/pictures.ts";
import { checkPanel } from "../rules/check.ts";
import type { Finding } from "../rules/finding.ts";
import { circuitLayerOf } from "../variants/label.ts";
import { PANEL, panelOf } from "../variants/panel.ts";
import { type Inspection, readBackFindings } from "./inspect.ts";
import { folderAndZip, type Output } from "./output.ts";

export interface Numbered {
  readonly number: number;
  /** What sets it apart. */
  readonly values: string;
  readonly inspection: Inspection;
}

export interface Panels {
  readonly stamp: Stamp;
  readonly outputs: readonly Output[];
  readonly findings: readonly Finding[];
}

function refuseMixed(variants: readonly Numbered[]): void {
  const stock = ({ inspection: { layout } }: Numbered): string => {
    const { profile, etch_compensation } = layout.antenna.rules;
    const bought = layout.boards.map(({ id, laminate }) => [
      id,
      laminate.material,
      laminate.thickness,
      laminate.copper,
      laminate.mask,
      laminate.finish,
    ]);
    return JSON.stringify([profile, etch_compensation, bought]);
  };
  if (new Set(variants.map(stock)).size > 1)
    throw new InputError({
      place: "--panel",
      message:
        "the variants differ in laminate, mask, finish or fab, and cannot share a panel; leave out --panel, or vary other keys",
    });
}

/** One panel for each board, checked and read back like a single board. */
export async function panelsOf(variants: readonly Numbered[]): Promise<Panels> {
  refuseMixed(variants);
  const { layout, stamp: first } = item(variants, 0).inspection;
  const stamps = variants.map(({ inspection }) => inspection.stamp);
  const stamp = {
    ...first,
    stem: `${first.stem}-panel`,
    hash: sha256(stamps.map(({ hash }) => hash).join()).slice(0, 12),
    forced: stamps.some(({ forced }) => forced),
  };
  const outputs: Output[] = [];
  const findings: Finding[] = [];
  for (const index of layout.boards.keys()) {
    const members = variants.map(({ number, inspection }) => ({
      number,
      layout: inspection.layout,
      board: item(inspection.layout.boards, index),
    }));
    // Connectors go on once the variants are cut apart, so a panel has no paste.
    const panel = { ...panelOf(members), placements: [] };
    const images = imageFiles(layout.antenna, panel, stamp);
    findings.push(
      ...(await readBackFindings(layout.antenna, [{ board: panel, files: images }])),
      ...checkPanel(layout, panel),
    );

    const asPanel = withBoard(layout, panel);
    const about = [
      `This is a panel of ${variants.length} variants, each numbered in copper. Rout the inner contours with a cutter of at most ${PANEL.slot} mm, and leave the tabs.`,
      `The controlled dimensions above are those of number ${item(variants, 0).number}. The variants differ thus:`,
      ...variants.map(({ number, values }) => `  ${number}: ${values}`),
    ];
    const files = new Map<string, Content>([
      ...images.map(({ name, text }): [string, Content] => [name, text]),
      [`${boardStem(panel, stamp)}.gbrjob`, gerberJob(asPanel, panel, stamp, images)],
      ["fab-notes.txt", `${notesText(asPanel, panel, stamp, images)}\n${about.join("\n")}\n`],
    ]);
    const all = { [panel.id]: images };
    const drawn = [
      await layerDefinitions(all),
      useLayer(panel.id, copperRole(circuitLayerOf(layout, panel)), INK.copper),
      ...holeLayers(all, panel.id),
    ];
    outputs.push(...folderAndZip(panel.id, files), [
      `${panel.id}.svg`,
      standalonePicture(grown(extentOfContour(panel.outline), nm(2)), `Panel of the ${panel.id}`, drawn),
    ]);
  }
  return { stamp, outputs, findings };
}
