// The ways in which a made antenna differs from its drawing, and how far each may go.

import { stackOf } from "../antenna/compile/stack.ts";
import { worstBoardOffset } from "../antenna/fixture/registration.ts";
import { slotsOf } from "../antenna/network/feed.ts";
import type { LayerName } from "../antenna/stack/arrangements.ts";
import { hasMaskedCircuit } from "../antenna/stack/foils.ts";
import { type BoardStack, coppersOf, type Dielectric, dielectricsOf, heightOf } from "../antenna/stack/stack.ts";
import { AXES } from "../base/geometry/axis.ts";
import { moved, nm, point } from "../base/geometry/point.ts";
import { item } from "../base/lists.ts";
import { round } from "../base/numbers.ts";
import { permittivityTolerance } from "../schema/assumed.ts";
import type { Design, Laminate } from "../schema/schema.ts";
import { ASSUMED_FOR_RADOME } from "../schema/schema-radome.ts";
import type { Specimen, Variation } from "./variation.ts";
import { asDrawn } from "./variation.ts";

export interface Tolerance {
  readonly name: string;
  /** The key that gives its size. */
  readonly key: string;
  readonly size: number;
  readonly unit: "mm" | "";
  /** Set if no source gives its size. */
  readonly isAssumed?: boolean;
  /** Set if it is never negative. */
  readonly isOneSided?: boolean;
  apply(made: Variation, amount: number): Variation;
}

type Property = keyof Pick<Laminate, "permittivity" | "thickness">;

/** The design with one value of a ply raised. `index` counts all plies of all boards, from the top. */
export function withPlyRaised(design: Design, index: number, property: Property, amount: number): Design {
  const raised = <Material extends Record<Property, number>>(material: Material): Material => ({
    ...material,
    [property]: round(Math.max(material[property] + amount, property === "permittivity" ? 1 : 0.005), 6),
  });
  const listed = design.stackup.plies[index];
  if (listed && "material" in listed)
    return { ...design, stackup: { ...design.stackup, plies: design.stackup.plies.with(index, raised(listed)) } };
  const ply = item(
    stackOf(design).boards.flatMap(({ plies }) => plies),
    index,
  );
  return ply.kind === "copper" ? design : { ...design, [ply.section]: raised(design[ply.section]) };
}

/** The laminates that the fields reach, each with its place among all plies. */
export function activePlies({ stack }: Pick<Specimen, "stack">): { ply: Dielectric; index: number }[] {
  const hasLinesBehind = heightOf(stack, stack.lines.layer)[0] < 0;
  return stack.boards
    .flatMap(({ plies }) => plies)
    .flatMap((ply, index) => (ply.kind === "dielectric" && (hasLinesBehind || ply.z[0] >= 0) ? { ply, index } : []));
}

function nameOf({ id }: BoardStack): string {
  return `the ${id.replace("-", " ")}`;
}

function laminateTolerances(drawn: Specimen): Tolerance[] {
  const { design, stack } = drawn;
  return activePlies(drawn).flatMap(({ ply, index }) => {
    const board = item(
      stack.boards.filter(({ plies }) => plies.includes(ply)),
      0,
    );
    const dielectrics = dielectricsOf(board);
    const name =
      dielectrics.length === 1 ? nameOf(board) : `laminate ${dielectrics.indexOf(ply) + 1} (${ply.laminate.material})`;
    const isListed = "material" in (design.stackup.plies[index] ?? {});
    const perturbing =
      (property: Property): Tolerance["apply"] =>
      (made, amount) => ({
        ...made,
        design: withPlyRaised(made.design, index, property, amount),
      });
    return [
      {
        name: `Permittivity of ${name}`,
        key: isListed ? "stackup.plies" : `${ply.section}.permittivity_tolerance`,
        ...permittivityTolerance(ply.laminate),
        unit: "",
        apply: perturbing("permittivity"),
      },
      {
        name: `Thickness of ${name}`,
        key: "rules.thickness_tolerance",
        size: round(design.rules.thickness_tolerance * ply.thickness, 4),
        unit: "mm",
        apply: perturbing("thickness"),
      },
    ];
  });
}

/** All layers of these boards are etched alike. */
export function etching(boards: readonly BoardStack[]): Tolerance["apply"] {
  const layers = boards.flatMap(coppersOf).map(({ name }) => name);
  return (made, amount) => ({
    ...made,
    etch: new Map([...made.etch, ...layers.map((layer) => [layer, nm(amount)] as const)]),
  });
}

export const addAirGap: Tolerance["apply"] = (made, amount) => {
  const { design } = made;
  return { ...made, design: { ...design, element: { ...design.element, air_gap: design.element.air_gap + amount } } };
};

function offsetTolerances(name: string, layers: readonly LayerName[], size: number): Tolerance[] {
  return AXES.map((axis) => ({
    name: `${name} in ${axis}`,
    key: "rules.registration",
    size: round(size, 4),
    unit: "mm",
    apply: (made, amount) => {
      const displacement = { ...point(0, 0), [axis]: nm(amount) };
      const shifted = layers.map(
        (layer) => [layer, moved(made.offsets.get(layer) ?? point(0, 0), displacement)] as const,
      );
      return { ...made, offsets: new Map([...made.offsets, ...shifted]) };
    },
  }));
}

function registrationTolerances({ antenna, stack, feeds }: Specimen): Tolerance[] {
  const patches = stack.patches?.layer;
  if (!patches || patches === stack.lines.layer) return [];
  const hasSlots = feeds.some(({ elements }) => slotsOf(elements).length > 0);
  const { registration } = antenna.rules;
  return [
    ...offsetTolerances(
      "Offset of the patches",
      [patches],
      stack.boards.length > 1 ? worstBoardOffset(antenna) : registration,
    ),
    ...(hasSlots ? offsetTolerances("Offset of the slots from the lines", [stack.ground, patches], registration) : []),
  ];
}

function radomeTolerances({ design: { radome }, stack }: Specimen): Tolerance[] {
  if (stack.covers.length === 0) return [];
  const toleranceOf = (property: Property | "distance", assumed: number, least: number): Tolerance => {
    const given = radome[`${property}_tolerance`];
    return {
      name: `Radome's ${property}`,
      key: `radome.${property}_tolerance`,
      size: given ?? round(assumed, 4),
      unit: property === "permittivity" ? "" : "mm",
      isAssumed: given === undefined,
      isOneSided: radome[property] === 0,
      apply: (made, amount) => {
        const value = round(Math.max(least, (made.design.radome[property] ?? 0) + amount), 6);
        return { ...made, design: { ...made.design, radome: { ...made.design.radome, [property]: value } } };
      },
    };
  };
  return [
    toleranceOf("permittivity", ASSUMED_FOR_RADOME.permittivity * (radome.permittivity ?? 1), 1),
    toleranceOf("thickness", ASSUMED_FOR_RADOME.thickness, 0.005),
    toleranceOf("distance", ASSUMED_FOR_RADOME.distance, 0),
  ];
}

/** As shares. OSH Park gives 0.6 ± 0.2 mil of mask; that of εr is assumed. */
const MASK_TOLERANCES = { thickness: 1 / 3, permittivity: 0.1 };

function maskTolerances({ stack }: Specimen): Tolerance[] {
  return stack.boards
    .filter((board) => hasMaskedCircuit(stack, board))
    .flatMap((board) =>
      (["thickness", "permittivity"] as const).map((property): Tolerance => {
        const { section, laminate } = board;
        const name = `mask_${property}` as const;
        return {
          name: `Solder mask's ${property} on ${nameOf(board)}`,
          key: `${section}.${name}`,
          size: round(MASK_TOLERANCES[property] * laminate[name], 4),
          unit: property === "thickness" ? "mm" : "",
          isAssumed: true,
          apply: (made, amount) => {
            const value = round(Math.max(made.design[section][name] + amount, property === "thickness" ? 0.001 : 1), 6);
            return { ...made, design: { ...made.design, [section]: { ...made.design[section], [name]: value } } };
          },
        };
      }),
    );
}

/** Each holds for a whole board. */
function allTolerances(drawn: Specimen): Tolerance[] {
  const {
    design: { rules },
    stack: { boards },
  } = drawn;
  const etches = boards.map(
    (board): Tolerance => ({
      name: `Etched widths on ${nameOf(board)}`,
      key: "rules.etch_tolerance",
      size: rules.etch_tolerance,
      unit: "mm",
      apply: etching([board]),
    }),
  );
  const gap: Tolerance = {
    name: "Gap between the boards",
    key: "rules.gap_tolerance",
    size: rules.gap_tolerance,
    unit: "mm",
    isOneSided: true,
    apply: addAirGap,
  };
  return [
    ...etches,
    ...laminateTolerances(drawn),
    ...registrationTolerances(drawn),
    ...(boards.length > 1 ? [gap] : []),
    ...maskTolerances(drawn),
    ...radomeTolerances(drawn),
  ];
}

export function tolerancesOf(drawn: Specimen): Tolerance[] {
  return allTolerances(drawn).filter(({ size }) => size > 0);
}

/** The names of those that are given as 0. */
export function zeroToleranceNames(drawn: Specimen): string[] {
  return allTolerances(drawn).flatMap(({ name, size }) => (size > 0 ? [] : name));
}

/** `deviations` has each tolerance's deviation, from -1 to 1 of its size. */
export function madeWith(design: Design, tolerances: readonly Tolerance[], deviations: readonly number[]): Variation {
  return tolerances.reduce(
    (made, { apply, size }, index) =>
      item(deviations, index) === 0 ? made : apply(made, item(deviations, index) * size),
    asDrawn(design),
  );
}
