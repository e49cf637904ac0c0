import { boundsOf, grown, mmText, nm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { escaped, tag } from "../../base/markup.ts";
import { type Comparison, changedArea, type LayerChange } from "../variants/compare.ts";
import { captioned, page, textTable } from "./page.ts";
import { picture } from "./pictures.ts";

function layerPicture({ layer, kept, added, removed }: LayerChange): string {
  const path = (region: Region, colour: string, outlined: boolean): string => {
    const d = region.map((ring) => `M${ring.map(({ x, y }) => `${mmText(x)} ${mmText(-y)}`).join("L")}Z`).join("");
    // The outline keeps a change of a few micrometres visible.
    return tag("path", {
      d,
      fill: colour,
      stroke: outlined ? colour : undefined,
      "vector-effect": "non-scaling-stroke",
    });
  };
  const caption = `${layer}: ${changedArea(added)} mm² added (green), ${changedArea(removed)} mm² removed (red)`;
  const bounds = grown(boundsOf([...kept, ...added].flat()), nm(2));
  return captioned(
    picture(bounds, caption, [
      path(kept, "#59616b", false),
      path(removed, "#ff4d5a", true),
      path(added, "#3ddc84", true),
    ]),
    caption,
  );
}

export function valueRows({ values }: Comparison): string[][] {
  const text = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
  return values.map(({ key, a, b, kind }) => [key, text(a), text(b), kind]);
}

export function remakeRows({ remake }: Comparison): [string, string][] {
  return Object.entries(remake).map(([part, reasons]) => [
    part,
    reasons.length > 0 ? `make again (${reasons.join(", ")})` : "keep",
  ]);
}

/** `lead` is markup that goes before the differences. */
export function comparisonHtml(title: string, comparison: Comparison, lead: readonly string[] = []): string {
  return page(title, [
    `<h1>${escaped(title)}</h1>`,
    ...lead,
    "<h2>What must be made again</h2>",
    textTable([], remakeRows(comparison)),
    "<h2>Values</h2>",
    textTable(["Key", "A", "B", "Kind"], valueRows(comparison)),
    "<h2>Copper</h2>",
    ...comparison.layers.map(layerPicture),
  ]);
}
