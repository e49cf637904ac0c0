// What the page shows, made by the same core as the package.
import { z } from "zod";
import { BASE_UNIT } from "../design/units.ts";
import { fixtureOf } from "../fixture/features.ts";
import { machinedBody } from "../fixture/solids.ts";
import { boardPrisms } from "../formats/board-prisms.ts";
import { inMm, mm } from "../geometry/point.ts";
import { type Contour, flattened } from "../geometry/shape.ts";
import { boardSize, type Layout, lineBoardOf, viasOf } from "../layout/model.ts";
import { FIELDS, flatten } from "../load/keys.ts";
import type { LoadedDesign } from "../load/load.ts";
import type { Outcome } from "../predict/prediction.ts";
import { pictureBounds } from "../report/pictures.ts";
import { type Comparisons, predictionLine, predictionSection } from "../report/prediction.ts";
import { checkSubject } from "../rules/check.ts";
import { subjectOf } from "../rules/finding.ts";
import { layersOf } from "./layers.ts";
import type { FormField, Pattern, Preview, Solids, Verdict } from "./protocol.ts";
import { sketchesOf } from "./sketch.ts";

export function formFields(): FormField[] {
  return [...FIELDS]
    .filter(([key]) => !["extends", "format", "tuned", "sized_for", "stale"].includes(key))
    .map(([key, { type, about, otherwise, quantity }]) => ({
      key,
      about,
      otherwise,
      unit: quantity ? BASE_UNIT[quantity] : "",
      options:
        type instanceof z.ZodEnum
          ? type.options.map(String)
          : type instanceof z.ZodBoolean
            ? ["true", "false"]
            : undefined,
    }));
}

export async function previewOf({ loaded, layout }: { loaded: LoadedDesign; layout: Layout }): Promise<Preview> {
  const { design, origins } = loaded;
  const [{ elements }, board] = [layout, lineBoardOf(layout)];
  const { left, top, right, bottom } = pictureBounds(layout);
  const unsetTargets = [...FIELDS.keys()]
    .filter((key) => key.startsWith("targets."))
    .map((key) => [key, "none"] as const);
  return {
    values: Object.fromEntries(
      [...unsetTargets, ...flatten(design)].map(([key, value]) => [
        key,
        {
          text: typeof value === "object" ? JSON.stringify(value) : String(value),
          origin: origins.get(key) ?? "computed",
        },
      ]),
    ),
    summary: `${elements.length} patches · ${viasOf(board).length} vias · ${boardSize(board)}`,
    view: [mm(left), -mm(top), mm(right - left), mm(top - bottom)],
    layers: await layersOf(layout),
    sketch: sketchesOf(design, elements.length > 0),
    downloads: layout.boards.map(({ id }) => `${id}.zip`),
  };
}

export function patternOf(layout: Layout, outcome: Outcome, comparisons: Comparisons): Omit<Pattern, "isResized"> {
  const { findings } = verdictOf(layout, outcome);
  if ("obstacle" in outcome)
    return { findings, summary: "no prediction", html: "<p>There is no prediction: see the findings.</p>" };
  return {
    findings,
    summary: predictionLine(layout.design, outcome),
    html: predictionSection(layout, outcome, comparisons),
  };
}

export function verdictOf(layout: Layout, outcome?: Outcome): Verdict {
  return { findings: checkSubject({ ...subjectOf(layout), outcome }) };
}

export async function solidsOf(layout: Layout): Promise<Solids> {
  const { meshOf, trianglesOf } = await import("../solid/mesh.ts");
  const fixture = fixtureOf(layout);
  const flat = (contour: Contour): [number, number][] => flattened(contour, 20_000).map(inMm);
  const machined = fixture
    ? ([
        [fixture.cover, 0],
        [fixture.box, layout.boards.length + 1],
      ] as const)
    : [];
  return {
    meshes: machined.map(([part, layer]) => ({
      layer,
      colour: machinedBody(part).colour,
      corners: trianglesOf(meshOf(machinedBody(part))).flat(2),
    })),
    // Vias are too small to see here, and too many to draw.
    prisms: layout.boards.flatMap((board, index) =>
      boardPrisms(layout, { ...board, holes: board.holes.filter(({ use }) => use !== "via") }).map(
        ({ colour, outline, holes, z: span }) => ({
          colour,
          layer: index + 1,
          outline: flat(outline),
          holes: holes.map(flat),
          z: span,
        }),
      ),
    ),
  };
}
