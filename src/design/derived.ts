import { stringify } from "yaml";
import { sha256 } from "../hash.ts";
import type { Mm } from "../lengths.ts";
import { round } from "../numbers.ts";
import type { Design } from "./schema.ts";

/** The narrowest gap that the fab can etch once the Gerbers are compensated. */
export function finestGap({ min_gap, etch_compensation }: Design["rules"]): Mm {
  return round(min_gap + 2 * etch_compensation, 6);
}

export function bandEdges({ frequency, bandwidth }: Design): [low: number, high: number] {
  return [frequency - bandwidth / 2, frequency + bandwidth / 2];
}

/** Printed on every document, so that files from different builds can be told apart. */
export function designHash(design: Design): string {
  return sha256(JSON.stringify(design)).slice(0, 12);
}

/** The design's name, as far as it is safe in a file name on any system. */
export function fileStem({ name }: Design): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("×", "x");
  const stem = plain.replace(/[^\w.-]+/g, "-").replace(/^[.-]+|[.-]+$/g, "");
  return stem === "" || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `antenna${stem && `-${stem}`}` : stem;
}

export function resolvedYaml(design: Design): string {
  const header = "# Every value is pinned, in mm and GHz. This file alone rebuilds the same fabrication files.\n";
  return header + stringify(design, { lineWidth: 0, aliasDuplicateObjects: false });
}
