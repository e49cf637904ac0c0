// DXF release 12, for cutters and old importers: no handles, no subclass markers, and POLYLINE in place of LWPOLYLINE.
// `dxf-writer` writes release 2007 alone, so this has the part of its interface that we use.

import type { Mm } from "../../base/lengths.ts";
import { sum } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";

/** A drawing in mm. Angles are in degrees. */
export interface Dxf {
  addLineType(name: string, description: string, pattern: number[]): Dxf;
  addLayer(name: string, colour: number, lineType: string): Dxf;
  setActiveLayer(name: string): Dxf;
  drawLine(x1: Mm, y1: Mm, x2: Mm, y2: Mm): Dxf;
  drawArc(x: Mm, y: Mm, radius: Mm, start: number, end: number): Dxf;
  drawCircle(x: Mm, y: Mm, radius: Mm): Dxf;
  /** A third number of a vertex is its bulge. */
  drawPolyline(vertices: number[][], isClosed: boolean): Dxf;
  drawText(x: Mm, y: Mm, height: Mm, rotation: number, text: string): Dxf;
  toDxfString(): string;
}

/** Group codes, each with its value. */
type Groups = readonly (readonly [code: number, value: string | number])[];

function linesOf(groups: Groups): string {
  return groups.map(([code, value]) => `${code}\n${typeof value === "number" ? decimal(value, 9) : value}\n`).join("");
}

function table(name: string, entries: readonly Groups[]): Groups {
  const records = entries.flatMap((entry): Groups => [[0, name], ...entry]);
  return [[0, "TABLE"], [2, name], [70, entries.length], ...records, [0, "ENDTAB"]];
}

function section(name: string, text: string): string {
  return `0\nSECTION\n2\n${name}\n${text}0\nENDSEC\n`;
}

export function release12(): Dxf {
  const lineTypes: Groups[] = [];
  const layers: Groups[] = [];
  const entities: string[] = [];
  let layer = "0";
  const draw = (type: string, ...groups: Groups): Dxf => {
    entities.push(linesOf([[0, type], [8, layer], ...groups]));
    return drawing;
  };
  const at = (x: Mm, y: Mm): Groups => [
    [10, x],
    [20, y],
  ];
  const drawing: Dxf = {
    addLineType(name, description, pattern): Dxf {
      const dashes = pattern.map((length) => [49, length] as const);
      lineTypes.push([
        [2, name],
        [70, 0],
        [3, description],
        [72, 65],
        [73, pattern.length],
        [40, sum(pattern.map(Math.abs))],
        ...dashes,
      ]);
      return drawing;
    },
    addLayer(name, colour, lineType): Dxf {
      layers.push([
        [2, name],
        [70, 0],
        [62, colour],
        [6, lineType],
      ]);
      return drawing;
    },
    setActiveLayer(name): Dxf {
      layer = name;
      return drawing;
    },
    drawLine: (x1, y1, x2, y2) => draw("LINE", ...at(x1, y1), [11, x2], [21, y2]),
    drawArc: (x, y, radius, start, end) => draw("ARC", ...at(x, y), [40, radius], [50, start], [51, end]),
    drawCircle: (x, y, radius) => draw("CIRCLE", ...at(x, y), [40, radius]),
    drawPolyline(vertices, isClosed): Dxf {
      draw("POLYLINE", [66, 1], ...at(0, 0), [70, Number(isClosed)]);
      for (const [x = 0, y = 0, bulge] of vertices)
        draw("VERTEX", ...at(x, y), ...(bulge ? [[42, bulge] as const] : []));
      return draw("SEQEND");
    },
    drawText: (x, y, height, rotation, text) => draw("TEXT", ...at(x, y), [40, height], [1, text], [50, rotation]),
    toDxfString(): string {
      const style: Groups = [
        [2, "STANDARD"],
        [70, 0],
        [40, 0],
        [41, 1],
        [3, "txt"],
      ];
      const tables = [...table("LTYPE", lineTypes), ...table("LAYER", layers), ...table("STYLE", [style])];
      const header = section("HEADER", "9\n$ACADVER\n1\nAC1009\n");
      return `${header}${section("TABLES", linesOf(tables))}${section("ENTITIES", entities.join(""))}0\nEOF`;
    },
  };
  return drawing.addLineType("CONTINUOUS", "Solid line", []).addLayer("0", 7, "CONTINUOUS");
}
