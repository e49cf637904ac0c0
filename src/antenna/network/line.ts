import type { Point } from "../../base/geometry/point.ts";
import { nm } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import type { Medium, Microstrip } from "../../base/rf/microstrip.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import type { Laminate } from "../../schema/schema.ts";
import type { BoardSection } from "../../schema/schema-stackup.ts";
import type { Port } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";

/** A microstrip line on the stack, at the centre frequency. */
export interface FeedLine extends Microstrip {
  readonly width: Mm;
  readonly medium: Medium;
  /** All that lies between it and its reference plane, as one laminate. */
  readonly laminate: Laminate;
  /** The section of the design that describes that laminate. */
  readonly section: BoardSection;
  readonly layer: LayerName;
  readonly reference: LayerName;
}

export function lineOfWidth(line: Omit<FeedLine, keyof Microstrip | "width">, width: Mm): FeedLine {
  return { ...line, ...analyseLine(width, line.medium), width };
}

/** The line where no other board covers it, as at the connector. */
export function uncovered({ width, medium }: FeedLine): Microstrip {
  return analyseLine(width, { ...medium, cover: undefined });
}

/** The start of a line. */
export function linePort({ width, layer, reference }: FeedLine, at: Point, heading: Point): Port {
  return { at, heading, width: nm(width), layer, reference };
}

/** The key of the thickness under the line, for a remedy. */
export function thicknessKey({ section }: FeedLine): string {
  return `${section}.thickness`;
}
