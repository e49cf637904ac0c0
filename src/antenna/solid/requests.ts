import type { Region } from "../../base/geometry/region.ts";
import type { Vector } from "../fixture/model.ts";
import type { Body } from "../fixture/solids.ts";

export type Pair = readonly [number, number];

/** A line, an arc through three points, or any other curve as a chain of lines. In mm. */
export interface Curve {
  readonly kind: "chain" | "arc" | "circle";
  readonly points: readonly Pair[];
}

export interface View {
  readonly visible: readonly Curve[];
  readonly hidden: readonly Curve[];
  /** The cut faces of a section, in nm. */
  readonly cut: Region;
}

export interface Camera {
  /** From the part toward the eye. */
  readonly toward: Vector;
  readonly right: Vector;
  /** Removes all that lies below this x. */
  readonly sectionX?: number;
  /** Whether hidden lines are left out. */
  readonly isOpaque?: boolean;
}

export type SolidRequest =
  | { readonly kind: "step"; readonly bodies: readonly Body[] }
  | { readonly kind: "views"; readonly body: Body; readonly cameras: readonly Camera[] };

export type SolidReply<R extends SolidRequest> = R extends { kind: "step" } ? string : View[];
