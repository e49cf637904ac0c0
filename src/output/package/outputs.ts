import { billOfMaterials } from "../../antenna/fixture/bill.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import type { Problem } from "../../base/errors.ts";
import { InputError } from "../../base/errors.ts";
import { item } from "../../base/lists.ts";
import type { Thread } from "../../base/thread.ts";
import { resolvedYaml } from "../../schema/derived.ts";
import { didYouMean } from "../../schema/nearest.ts";
import type { Design } from "../../schema/schema.ts";
import { csv } from "../formats/csv.ts";
import { NOT_FOR_MANUFACTURE, stampedStep } from "../formats/stamp.ts";
import { reportOf } from "../report/data.ts";
import type { BoardImages } from "../report/pictures.ts";
import type { Comparisons } from "../report/prediction.ts";
import type { SentPlot } from "./inspect.ts";
import { type Inspection, soundPlotOf } from "./inspect.ts";
import type { Cache, Output } from "./output.ts";

/** Those that a package has unless others are asked for. */
export const USUAL_GROUPS = ["boards", "dxf", "fixture", "footprint", "kicad", "model", "report"] as const;
const GROUPS = [...USUAL_GROUPS, "artwork"] as const;
export type Group = (typeof GROUPS)[number];

/** The usual ones, unless `names` are given. `where` places the error for a name that is none. */
export function groupsNamed(names: readonly string[] | undefined, where: Omit<Problem, "message">): Group[] {
  return (names ?? USUAL_GROUPS).map((name) => {
    const group = GROUPS.find((known) => known === name);
    if (group) return group;
    throw new InputError({
      ...where,
      message: `"${name}" is not a part of the package${didYouMean(name, GROUPS)} Choose from ${GROUPS.join(", ")}`,
    });
  });
}

export interface Extras extends Pick<Comparisons, "measured"> {
  readonly cache?: Cache;
}

type Writer = (inspection: Inspection, extras: Extras) => Promise<Output[]>;

const begunBoards = new WeakMap<BoardImages, Promise<Output[]>>();

/** Has the boards' files made while the design is checked, by a thread that serves `sentBoardOutputs`. They are used if no rule fails. */
export function startBoards(design: Design, layout: Layout, thread: Thread): void {
  const plot = soundPlotOf(layout);
  const { antenna, ...drawn } = layout;
  const sent: SentPlot = { ...plot, layout: drawn, design };
  begunBoards.set(plot.images, item(thread.ask([sent]), 0) as Promise<Output[]>);
}

// Each writer loads its libraries only when it is asked for.
const WRITERS: Record<Group, Writer> = {
  async boards(inspection): Promise<Output[]> {
    // An error loses its kind on the way from a thread, so work that failed there is done again here.
    const made = await begunBoards.get(inspection.images)?.catch(() => undefined);
    return made ?? (await import("./boards.ts")).boardOutputs(inspection);
  },
  fixture: async (inspection, { cache }) => (await import("./solids.ts")).fixtureOutputs(inspection, cache),
  footprint: async (inspection) => (await import("./footprint.ts")).footprintOutputs(inspection),
  async model({ layout, stamp }): Promise<Output[]> {
    const [{ prismsStep }, { antennaPrisms }, { mechanicalPrisms }] = await Promise.all([
      import("../formats/step-prisms.ts"),
      import("../formats/board-prisms.ts"),
      import("../formats/mechanical-prisms.ts"),
    ]);
    // A housing's assembly has the boards and the connector already.
    const models = {
      antenna: antennaPrisms(layout),
      ...(!layout.antenna.fixture.enabled && { assembly: mechanicalPrisms(layout) }),
    };
    return Object.entries(models).map(([name, prisms]) => [
      `model/${name}.step`,
      stampedStep(prismsStep(prisms), name, stamp),
    ]);
  },
  async artwork({ artwork, stamp }): Promise<Output[]> {
    const { artworkPdf } = await import("../drawing/artwork.ts");
    const outputs: Output[] = [];
    for (const board of artwork)
      for (const layer of board.layers)
        for (const ending of ["", "-mirrored"])
          outputs.push([`artwork/${layer.name}${ending}.pdf`, await artworkPdf(board, layer, ending !== "", stamp)]);
    return outputs;
  },

  async dxf({ layout, stamp }): Promise<Output[]> {
    const { layerDxf } = await import("../formats/dxf.ts");
    return layout.boards.flatMap((board) =>
      board.layers.map(
        (layer): Output => [`dxf/${layer.name}.dxf`, layerDxf(board, layer, stamp, layout.antenna.rules)],
      ),
    );
  },
  async kicad({ layout, stamp }): Promise<Output[]> {
    const [{ kicadBoard }, { kicadProject, kicadRules }] = await Promise.all([
      import("../formats/kicad.ts"),
      import("../formats/kicad-project.ts"),
    ]);
    return layout.boards.flatMap((board): Output[] => [
      [`kicad/${board.id}.kicad_pcb`, kicadBoard(layout, board, stamp)],
      [`kicad/${board.id}.kicad_pro`, kicadProject(layout, board)],
      [`kicad/${board.id}.kicad_dru`, kicadRules(layout)],
    ]);
  },
  async report(inspection, { measured }): Promise<Output[]> {
    const { reportHtml } = await import("../report/html.ts");
    const { layout, images } = inspection;
    const report = reportOf(inspection);
    const parts = billOfMaterials(layout);
    return [
      ["report.html", await reportHtml(inspection, report, images, { result: inspection.result, measured })],
      ["report.json", `${JSON.stringify(report, null, 2)}\n`],
      // The byte-order mark tells spreadsheets that this is UTF-8.
      ["bom.csv", `\ufeff${csv([["part", "quantity", "description", "note"], ...parts])}`],
    ];
  },
};

/** The package's files in memory, by group. `design` holds those that every package has. */
export async function renderPackage(
  inspection: Inspection,
  groups: readonly Group[],
  extras: Extras = {},
): Promise<Map<Group | "design", Output[]>> {
  const common: Output[] = [["design.resolved.yaml", resolvedYaml(inspection.loaded.design)]];
  if (inspection.stamp.forced) common.push(["NOT-FOR-MANUFACTURE.txt", `${NOT_FOR_MANUFACTURE}. See report.html.\n`]);
  const wanted = GROUPS.filter((group) => groups.includes(group));
  const rendered = await Promise.all(
    wanted.map(async (group) => [group, await WRITERS[group](inspection, extras)] as const),
  );
  return new Map<Group | "design", Output[]>([...rendered, ["design", common]]);
}
