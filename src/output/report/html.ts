import { predictionIn } from "../../analysis/predict/prediction.ts";
import { beamText } from "../../analysis/result/figure-rows.ts";
import { billOfMaterials } from "../../antenna/fixture/bill.ts";
import { housingOf } from "../../antenna/fixture/housing.ts";
import { assemblySteps } from "../../antenna/fixture/instructions.ts";
import { workloadOf, workloadText } from "../../antenna/fixture/set-ups.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { mm } from "../../base/geometry/point.ts";
import { escaped, tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import { PRODUCT } from "../../base/product.ts";
import { FIELDS, flatten } from "../../resolve/load/keys.ts";
import { SECTIONS } from "../../schema/schema.ts";
import { withUnit } from "../../schema/units.ts";
import { copperRole, type FileRole } from "../formats/board-files.ts";
import { NOT_FOR_MANUFACTURE } from "../formats/stamp.ts";
import { needsElements } from "../needs-elements.ts";
import type { Finding, Subject } from "../rules/finding.ts";
import { connectorSection } from "./connector.ts";
import type { Report } from "./data.ts";
import { type Estimate, estimatedCuts } from "./estimate.ts";
import { captioned, grid, page, textTable } from "./page.ts";
import {
  type BoardImages,
  holeLayers,
  INK,
  layerDefinitions,
  picture,
  pictureBounds,
  stackLayers,
  useLayer,
} from "./pictures.ts";
import { linePlot, type Series } from "./plots.ts";
import { type Comparisons, predictionSection } from "./prediction.ts";
import { simulationSection } from "./simulation.ts";
import { verdictSection } from "./verdict.ts";

const MARKS = { error: "#ff3b47", warning: "#ffc233", note: "#9fd0ff" } as const;

function marks(layout: Layout, findings: readonly Finding[]): string[] {
  const { left, right } = pictureBounds(layout);
  const size = mm(right - left) / 90;
  return findings.flatMap(({ severity, at, places, message }, index) => {
    const rings = places.map(([x, y]) =>
      tag("circle", {
        cx: decimal(x),
        cy: decimal(-y),
        r: decimal(size),
        fill: "transparent",
        stroke: MARKS[severity],
        "stroke-width": decimal(size / 5),
      }),
    );
    const label = {
      x: decimal(at[0] + 1.2 * size),
      y: decimal(-at[1] + size * (index % 3 === 2 ? 0.5 : index % 3 === 1 ? 2 : -1)),
      "font-size": decimal(1.8 * size),
      "font-weight": 700,
    };
    const number = tag(
      "text",
      {
        ...label,
        fill: MARKS[severity],
        stroke: INK.board,
        "stroke-width": decimal(size / 3),
        "paint-order": "stroke",
      },
      String(index + 1),
    );
    return tag("a", { href: `#finding-${index + 1}`, class: "mark" }, [
      tag("title", {}, escaped(message)),
      ...rings,
      number,
    ]);
  });
}

function findingsTable(findings: readonly Finding[]): string {
  const rows = findings.map(({ severity, rule, message, board, at, count }, index) => {
    const place = `${board} (${at.map((value) => decimal(value)).join(", ")})${count > 1 ? `, ${count} places` : ""}`;
    return `<tr id="finding-${index + 1}"><td>${index + 1}</td><td class="${severity}">${severity}<br>${rule}</td><td>${escaped(message)}</td><td>${place}</td></tr>`;
  });
  return `<table>${rows.join("\n")}</table>`;
}

function layerPictures(layout: Layout, images: BoardImages): string[] {
  const bounds = pictureBounds(layout);
  return layout.boards.flatMap((board) => {
    const one = (role: FileRole, colour: string, what: string): string => {
      const caption = `${board.id}, ${what}: ${images[board.id]?.find((file) => file.role === role)?.name}`;
      return captioned(
        picture(bounds, caption, [useLayer(board.id, role, colour), ...holeLayers(images, board.id)]),
        caption,
      );
    };
    return [
      ...board.layers.map((layer) => one(copperRole(layer), INK.copper, `${layer.side} copper (${layer.name})`)),
      ...board.masks.map(({ side }) => one(`${side}_mask`, INK.mask, `${side} mask openings`)),
    ];
  });
}

function estimateFigure(layout: Layout, { xz, yz, directivity, feed_loss }: Estimate): string {
  const series = Object.entries(estimatedCuts(layout)).map(
    ([label, { angles, levels }]): Series => ({
      label,
      points: angles.map((angle, index) => [angle, levels[index] ?? 0]),
    }),
  );
  const plot = linePlot(
    { label: "Angle from broadside (°)", from: -90, to: 90 },
    { label: "Level (dB)", from: -40, to: 0 },
    series,
  );
  const rows = [
    ["Beam in xz", beamText(xz)],
    ["Beam in yz", beamText(yz)],
    ["Directivity", `at most ${decimal(directivity, 1)} dBi; surface waves and back radiation take about 2 dB of it`],
    ["Feed loss", `${decimal(feed_loss, 1)} dB in smooth copper and laminate`],
  ];
  const caption =
    "Estimates, from the drawn network's amplitudes and phases. Coupling, mismatch and the box are left out.";
  return grid([captioned(plot, caption), textTable([], rows)]);
}

function parameterTables({ parameters, origins }: Report): string {
  const unconfirmed = (["launcher", "rules"] as const).flatMap((section) =>
    parameters[section].unconfirmed.map((key) => `${section}.${key}`),
  );
  const rows = [...flatten(parameters)].map(([key, value]) => {
    const quantity = FIELDS.get(key)?.quantity;
    const text =
      typeof value === "number" && quantity
        ? withUnit(value, quantity)
        : typeof value === "object"
          ? JSON.stringify(value, null, 1)
          : String(value);
    return [
      key,
      text,
      `${origins[key] === "data" ? "data file" : origins[key]}${unconfirmed.includes(key) ? ", UNCONFIRMED" : ""}`,
    ];
  });
  const groups = ["", ...SECTIONS].flatMap((section) => {
    const inSection = rows.filter(([key = ""]) =>
      section === "" ? !key.includes(".") : key.startsWith(`${section}.`),
    );
    if (inSection.length === 0) return [];
    return `<details${["array", "element", "network"].includes(section) ? " open" : ""}><summary>${section || "general"}</summary>${textTable(["Key", "Value", "From"], inSection)}</details>`;
  });
  return groups.join("\n");
}

const elementsSection = needsElements(({ layout, report: { elements } }: { layout: Layout; report: Report }) => {
  const { handedness, name } = layout.antenna.polarization;
  const rows = elements.map(({ x, y, path_length, phase_deg, amplitude, reversed }) => [
    decimal(x),
    decimal(y),
    decimal(path_length),
    decimal(phase_deg, 2),
    decimal(amplitude),
    `${handedness !== 0 ? "" : reversed ? "-" : "+"}${name}`,
  ]);
  const table = textTable(["x (mm)", "y (mm)", "Path (mm)", "Phase (°)", "Amplitude", "Polarization"], rows);
  return [
    `<h2>Elements</h2><details><summary>Path and phase to each of the ${elements.length}</summary>${table}</details>`,
  ];
});

export async function reportHtml(
  { layout, outcome }: Subject,
  report: Report,
  images: BoardImages,
  comparisons: Comparisons,
): Promise<string> {
  const { antenna } = layout;
  const { findings } = report;
  const { result } = comparisons;
  const prediction = predictionIn(outcome);
  const stack = picture(pictureBounds(layout), "The stack", [
    await layerDefinitions(images),
    ...stackLayers(layout, images),
    ...marks(layout, findings),
  ]);
  const estimated = report.estimate ? `<h2>Estimated beam</h2>${estimateFigure(layout, report.estimate)}` : "";
  const predicted = prediction
    ? `<h2>Predicted performance</h2>${predictionSection(layout, prediction, comparisons)}`
    : estimated;
  const simulated = result
    ? simulationSection(antenna, result)
    : "<h2>Full-wave result</h2><p>None is stored for this geometry. <code>patchfab build --verify</code> solves it.</p>";
  const stages = report.sizing.map(({ name, outcome, keys }) => [name, outcome, keys.join(", ")]);
  return page(antenna.identity.name, [
    `<h1>${escaped(antenna.identity.name)}</h1>`,
    `<p>${escaped(antenna.identity.description)}<br><span class="quiet">Design ${report.design_hash}, ${PRODUCT.name} ${PRODUCT.version}</span></p>`,
    report.not_for_manufacture ? `<p class="banner">${NOT_FOR_MANUFACTURE}</p>` : "",
    verdictSection(report.verdict),
    captioned(
      stack,
      "The stack from the beam's side, drawn from the written Gerber and drill files. Rings mark the findings.",
    ),
    "<h2>Findings</h2>",
    findingsTable(findings),
    // What the verdict rests on comes first.
    ...(report.verdict.basis === "full-wave" ? [simulated, predicted] : [predicted, simulated]),
    connectorSection(antenna),
    '<h2>Layers</h2><p class="quiet">All are seen from the beam\'s side; none is mirrored.</p>',
    grid(layerPictures(layout, images)),
    "<h2>Parts</h2>",
    textTable(
      ["Part", "Quantity", "Description", "Note"],
      billOfMaterials(layout).map((cells) => cells.map(String)),
    ),
    ...housingOf(layout).parts.map((part) => `<p>${escaped(workloadText(workloadOf(part, antenna.fixture)))}</p>`),
    `<h2>Assembly</h2><ol>${assemblySteps(layout)
      .map((step) => `<li>${escaped(step)}</li>`)
      .join("")}</ol>`,
    ...elementsSection({ layout, report }),
    "<h2>Parameters</h2>",
    stages.length === 0
      ? ""
      : `<details><summary>sizing</summary>${textTable(["Stage", "Outcome", "Keys"], stages)}</details>`,
    parameterTables(report),
  ]);
}
