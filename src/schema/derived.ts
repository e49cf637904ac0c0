import { Document, isMap, isScalar, isSeq, type Node, visit } from "yaml";
import { sha256 } from "../base/hash.ts";
import type { Mm } from "../base/lengths.ts";
import { round } from "../base/numbers.ts";
import { romanized } from "../base/romanized.ts";
import type { Design, FabRules, FixtureSizes } from "./schema.ts";

/** The narrowest gap that the fab can etch once the Gerbers are compensated. */
export function finestGap({ min_gap, etch_compensation }: FabRules): Mm {
  return round(min_gap + 2 * etch_compensation, 6);
}

/** The finest detail that can be etched, whether it is copper or a gap. */
export function finestFeature(rules: FabRules): Mm {
  return Math.max(rules.min_trace, finestGap(rules));
}

export function bandEdges({
  frequency,
  bandwidth,
}: Pick<Design, "frequency" | "bandwidth">): [low: number, high: number] {
  return [frequency - bandwidth / 2, frequency + bandwidth / 2];
}

/** Printed on every document, so that files from different builds can be told apart. */
export function designHash(design: Design): string {
  return sha256(JSON.stringify(design)).slice(0, 12);
}

/** A letter or a pictograph that is not Latin. One Greek letter by itself is a symbol, as in "50 Ω", and no word. */
const OTHER_SCRIPT = /(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Common}])\p{L}|\p{sc=Greek}{2}|\p{Emoji_Presentation}/u;
const LONGEST_ROMANIZED = 48;

function unaccented(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("×", "x");
}

function hyphenated(text: string): string {
  return text.replace(/[^\w.-]+/g, "-").replace(/^[.-]+|[.-]+$/g, "");
}

function asciiName(name: string): string {
  const plain = unaccented(name);
  const stem = hyphenated(plain);
  if (!OTHER_SCRIPT.test(plain) && (stem !== "" || !/\p{L}/u.test(plain))) return stem;
  // Different words can be transliterated alike, so a hash tells them apart.
  const composed = name.normalize();
  const words = hyphenated(unaccented(romanized(composed)).slice(0, LONGEST_ROMANIZED));
  return hyphenated(`${words}-${sha256(composed).slice(0, 6)}`);
}

/** The design's name in ASCII, which is safe in a file name on any system and in any format's header. */
export function fileStem({ name }: Design): string {
  const stem = asciiName(name);
  return stem === "" || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `antenna${stem && `-${stem}`}` : stem;
}

export function resolvedYaml(design: Design): string {
  const header = "# Every value is pinned, in mm and GHz. This file alone rebuilds the same fabrication files.\n";
  const document = new Document(design, { aliasDuplicateObjects: false });
  // Each vertex and each hole on a line of its own.
  visit(document.get("board") as Node, {
    Collection(_, node, path): void {
      const isPlace = isSeq(node) && node.items.every(isScalar);
      if (isPlace || (isMap(node) && path.length > 0)) node.flow = true;
    },
  });
  return header + document.toString({ lineWidth: 0 });
}

export function isInBox({ enabled, kind }: Pick<FixtureSizes, "enabled" | "kind">): boolean {
  return enabled && kind === "box";
}

export function isOnTray({ enabled, kind }: Pick<FixtureSizes, "enabled" | "kind">): boolean {
  return enabled && kind === "tray";
}
