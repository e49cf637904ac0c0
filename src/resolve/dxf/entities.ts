// The entities of a DXF file, as the `dxf` package parses them. Autodesk's DXF Reference names their fields.

import { createRequire } from "node:module";
import { InputError } from "../../base/errors.ts";

export interface Xy {
  readonly x: number;
  readonly y: number;
}

/** All but `type` may be missing, and any number may be NaN. */
export interface Entity extends Partial<Xy> {
  readonly type: string;
  readonly layer?: string;
  readonly lineTypeName?: string;
  readonly visible?: boolean;
  readonly paperSpace?: number;
  readonly extrusionZ?: number;
  readonly start?: Partial<Xy>;
  readonly end?: Partial<Xy>;
  readonly r?: number;
  /** In radians. */
  readonly startAngle?: number;
  readonly endAngle?: number;
  readonly vertices?: readonly (Partial<Xy> & { readonly bulge?: number })[];
  readonly closed?: boolean;
  readonly polygonMesh?: boolean;
  readonly polyfaceMesh?: boolean;
  readonly majorX?: number;
  readonly majorY?: number;
  readonly axisRatio?: number;
  readonly controlPoints?: readonly Xy[];
  readonly knots?: readonly number[];
  readonly weights?: readonly number[];
  readonly degree?: number;
  readonly block?: string;
  readonly scaleX?: number;
  readonly scaleY?: number;
  /** In degrees. */
  readonly rotation?: number;
  readonly columnCount?: number;
  readonly rowCount?: number;
  readonly columnSpacing?: number;
  readonly rowSpacing?: number;
}

export interface DxfFile {
  readonly header: { readonly insUnits?: number; readonly measurement?: number };
  readonly entities: readonly Entity[];
  readonly blocks: readonly (Partial<Xy> & { readonly name?: string; readonly entities?: readonly Entity[] })[];
  readonly tables: {
    readonly layers: Readonly<
      Record<string, { readonly lineTypeName?: string; readonly colorNumber?: number; readonly flags?: number }>
    >;
  };
}

/** What is wrong with the file, and the remedy. */
export function dxfFault(message: string): InputError {
  return new InputError({ message });
}

/** The package is loaded only for a design that has such a file. */
function fromPackage<Export>(path: string): Export {
  return createRequire(import.meta.url)(`dxf/lib/${path}.js`).default;
}

const AS_TEXT = "save it as an ASCII DXF";

export function parseDxf(text: string): DxfFile {
  if (text.startsWith("AutoCAD Binary DXF")) throw dxfFault(`is a binary DXF; ${AS_TEXT}`);
  if (/^AC10\d\d/.test(text)) throw dxfFault(`is a DWG file; ${AS_TEXT}`);
  const lines = text
    .trim()
    .split("\n")
    .map((line) => line.trim());
  const stray = lines.findIndex((line, index) => index % 2 === 0 && !/^-?\d+$/.test(line));
  const end = lines.findIndex((line, index) => line === "EOF" && lines[index - 1] === "0");
  if (stray >= 0 && (end < 0 || stray < end))
    throw dxfFault(`has no group code in line ${stray + 1}, so it is damaged or no DXF; ${AS_TEXT} again`);
  if (end < 0) throw dxfFault(`ends before its EOF mark, so it was cut short; ${AS_TEXT} again`);
  try {
    return fromPackage<(text: string) => DxfFile>("parseString")(lines.slice(0, end).join("\n"));
  } catch {
    throw dxfFault(`has sections or entities out of their order; ${AS_TEXT} again`);
  }
}

/** A point of a NURBS curve, at a share of its knots' span. Undefined if its knots do not suit its degree and points. */
export function splinePoint({ degree, controlPoints = [], knots, weights }: Entity): (share: number) => Xy | undefined {
  type Evaluate = (share: number, ...curve: unknown[]) => [number, number];
  const evaluate = fromPackage<Evaluate>("util/bSpline");
  const points = controlPoints.map(({ x, y }) => [x, y]);
  return (share) => {
    try {
      const [x, y] = evaluate(share, degree, points, knots, weights);
      return { x, y };
    } catch {
      return undefined;
    }
  };
}
