// STEP AP214 for right prisms with flat and cylindrical sides. OpenCascade needs seconds and half a gigabyte
// for a board of a thousand vias, and cannot hold a large array's at all; these shapes need no kernel.

import type { Axis } from "../../base/geometry/axis.ts";
import { distance, heading, mmText, type Point } from "../../base/geometry/point.ts";
import { oriented } from "../../base/geometry/region.ts";
import { type Contour, sidesOf } from "../../base/geometry/shape.ts";
import type { Span } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";

export interface Prism {
  readonly name: string;
  /** As #rrggbb. */
  readonly colour: string;
  readonly outline: Contour;
  readonly holes: readonly Contour[];
  readonly z: Span;
  /** Along which it is extruded, if not z. Its plane's coordinates are then the next two of x, y, z, x, y. */
  readonly axis?: Axis;
}

function real(text: string): string {
  return text.includes(".") ? text : `${text}.`;
}

function flag(value: boolean): string {
  return value ? ".T." : ".F.";
}

class Entities {
  readonly lines: string[] = [];
  private readonly shared = new Map<string, string>();

  /** That of the prism which is being written. */
  axis: Prism["axis"];

  /** A cyclic change of axes keeps the handedness. */
  private inSpace(parts: readonly string[]): string {
    const shift = this.axis === "x" ? 2 : this.axis === "y" ? 1 : 0;
    return parts.map((_, index) => real(item(parts, (index + shift) % 3))).join(",");
  }

  add(entity: string): string {
    this.lines.push(`#${this.lines.length + 1}=${entity};`);
    return `#${this.lines.length}`;
  }

  once(entity: string): string {
    const known = this.shared.get(entity) ?? this.add(entity);
    this.shared.set(entity, known);
    return known;
  }

  point({ x, y }: Point, z: number): string {
    return this.add(`CARTESIAN_POINT('',(${this.inSpace([mmText(x), mmText(y), decimal(z, 6)])}))`);
  }

  direction(...parts: readonly number[]): string {
    return this.once(`DIRECTION('',(${this.inSpace(parts.map((part) => decimal(part, 14)))}))`);
  }

  /** A frame at a point, with its axis up unless another is given. */
  frame(at: string, axis = this.direction(0, 0, 1), reference = this.direction(1, 0, 0)): string {
    return this.add(`AXIS2_PLACEMENT_3D('',${at},${axis},${reference})`);
  }

  line(from: string, direction: string): string {
    return this.add(`LINE('',${from},${this.once(`VECTOR('',${direction},1.)`)})`);
  }

  bound(edges: readonly (readonly [edge: string, forward: boolean])[]): string {
    const loop = edges.map(([edge, forward]) => this.add(`ORIENTED_EDGE('',*,*,${edge},${flag(forward)})`));
    return this.add(`FACE_BOUND('',${this.add(`EDGE_LOOP('',(${loop.join(",")}))`)},.T.)`);
  }
}

/** The side faces of one contour, and its bounds on the bottom and top faces. */
function wall(step: Entities, contour: Contour, z: Span): { faces: string[]; bottom: string; top: string } {
  const up = step.direction(0, 0, 1);
  const posts = contour.map((at) => {
    const points = z.map((level) => step.point(at, level));
    const vertices = points.map((point) => step.add(`VERTEX_POINT('',${point})`));
    return {
      points,
      vertices,
      edge: step.add(`EDGE_CURVE('',${vertices.join(",")},${step.line(item(points, 0), up)},.T.)`),
    };
  });
  const sides = sidesOf(contour).map(([from, to], index) => {
    const first = item(posts, index);
    const second = item(posts, (index + 1) % posts.length);
    const { arc } = from;
    const { x, y } = heading(from, to);
    const frames = arc ? z.map((level) => step.frame(step.point(arc.centre, level))) : [];
    const radius = arc && real(decimal(distance(from, arc.centre) / 1e6, 7));
    const rims = [0, 1].map((level) => {
      const curve = arc
        ? step.add(`CIRCLE('',${frames[level]},${radius})`)
        : step.line(item(first.points, level), step.direction(x, y, 0));
      return step.add(
        `EDGE_CURVE('',${first.vertices[level]},${second.vertices[level]},${curve},${flag(!arc?.clockwise)})`,
      );
    });
    const surface = step.add(
      arc
        ? `CYLINDRICAL_SURFACE('',${frames[0]},${radius})`
        : `PLANE('',${step.frame(item(first.points, 0), step.direction(y, -x, 0), up)})`,
    );
    const bound = step.bound([
      [item(rims, 0), true],
      [second.edge, true],
      [item(rims, 1), false],
      [first.edge, false],
    ]);
    return { rims, face: step.add(`ADVANCED_FACE('',(${bound}),${surface},${flag(!arc?.clockwise)})`) };
  });
  return {
    faces: sides.map(({ face }) => face),
    bottom: step.bound(sides.map(({ rims }) => [item(rims, 0), false] as const).reverse()),
    top: step.bound(sides.map(({ rims }) => [item(rims, 1), true] as const)),
  };
}

function solid(step: Entities, { name, outline, holes, z, axis }: Prism): string {
  step.axis = axis;
  const walls = [oriented(outline), ...holes.map((hole) => oriented(hole, true))].map((contour) =>
    wall(step, contour, z),
  );
  const caps = (["bottom", "top"] as const).map((end, level) => {
    const plane = step.add(`PLANE('',${step.frame(step.point({ x: 0, y: 0 }, item(z, level)))})`);
    return step.add(`ADVANCED_FACE('',(${walls.map((one) => one[end]).join(",")}),${plane},${flag(end === "top")})`);
  });
  return step.add(
    `MANIFOLD_SOLID_BREP('${name}',${step.add(`CLOSED_SHELL('',(${[...caps, ...walls.flatMap(({ faces }) => faces)].join(",")}))`)})`,
  );
}

function style(step: Entities, colour: string): string {
  const rgb = [1, 3, 5].map((start) => real(decimal(Number.parseInt(colour.slice(start, start + 2), 16) / 255)));
  const wrappers = [
    "FILL_AREA_STYLE_COLOUR('',?)",
    "FILL_AREA_STYLE('',(?))",
    "SURFACE_STYLE_FILL_AREA(?)",
    "SURFACE_SIDE_STYLE('',(?))",
    "SURFACE_STYLE_USAGE(.BOTH.,?)",
    "PRESENTATION_STYLE_ASSIGNMENT((?))",
  ];
  return wrappers.reduce(
    (inner, wrapper) => step.once(wrapper.replace("?", inner)),
    step.once(`COLOUR_RGB('',${rgb.join(",")})`),
  );
}

/** Each prism is a named product of its own, in mm. The header is a placeholder for `stampedStep`. */
export function prismsStep(prisms: readonly Prism[]): string {
  const step = new Entities();
  const application = step.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  step.add(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`);
  const units = [
    "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
    "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
    "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())",
  ].map((unit) => step.add(unit));
  const accuracy = step.add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-05),${units[0]},'distance_accuracy_value','')`,
  );
  const space = step.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${accuracy}))GLOBAL_UNIT_ASSIGNED_CONTEXT((${units.join(",")}))REPRESENTATION_CONTEXT('',''))`,
  );
  const origin = step.frame(step.point({ x: 0, y: 0 }, 0));
  const styled = prisms.map((prism) => {
    const body = solid(step, prism);
    const product = step.add(
      `PRODUCT('${prism.name}','${prism.name}','',(${step.once(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
    );
    const context = step.once(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
    const definition = step.add(
      `PRODUCT_DEFINITION('design','',${step.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${context})`,
    );
    step.add(
      `SHAPE_DEFINITION_REPRESENTATION(${step.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${step.add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${origin},${body}),${space})`)})`,
    );
    return step.add(`STYLED_ITEM('',(${style(step, prism.colour)}),${body})`);
  });
  step.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled.join(",")}),${space})`);
  const header =
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;";
  // Some readers have a limit on a line's length.
  return `${header}\n${step.lines.join("\n").replace(/((?:#\d+,){12})/g, "$1\n")}\nENDSEC;\nEND-ISO-10303-21;\n`;
}
