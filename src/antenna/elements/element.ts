// An antenna's element: a patch of some shape, and the kind of feed that drives it.

import type { z } from "zod";
import type { Axis } from "../../base/geometry/axis.ts";
import { otherAxis } from "../../base/geometry/axis.ts";
import type { Mm } from "../../base/lengths.ts";
import { groupBy, item } from "../../base/lists.ts";
import type { LossySubstrate } from "../../base/rf/patch.ts";
import type { Declaration, Traits } from "../../schema/declaration.ts";
import { declaredIn, defaultsOf, namesWith } from "../../schema/declaration.ts";
import type { Knob } from "../../schema/knob.ts";
import type { Laminate, PatchSizes } from "../../schema/schema.ts";
import { commonSchema, DEFAULTS } from "../../schema/schema.ts";
import type { Port } from "../parts/part.ts";
import { withAirGap } from "../stack/stack.ts";
import type {
  Chain,
  Dimension,
  ElementBasis,
  ElementKind,
  Mismatch,
  PatchShape,
  Resonance,
  SizeRoles,
} from "./kind.ts";
import * as KINDS from "./kinds.ts";
import { cutShift, patchLengths, substrateOf } from "./patch.ts";
import * as SHAPES from "./shapes/kinds.ts";

export const ELEMENT_KINDS: readonly ElementKind[] = Object.values(KINDS);
export const PATCH_SHAPES: readonly PatchShape[] = Object.values(SHAPES);

/** What a design has unless it names another. */
export const USUAL_KIND: ElementKind = KINDS.aperture;
export const USUAL_SHAPE: PatchShape = SHAPES.rectangle;

/** The keys that the shapes and the kinds of feed add to those of every element. */
export const KIND_KEYS: z.ZodRawShape = Object.fromEntries(
  [...PATCH_SHAPES, ...ELEMENT_KINDS].flatMap(({ keys }) => Object.entries(keys)),
);

/** The dotted keys that can have a knob, in any element. */
export const TUNED_ELEMENT_KEYS = namesWith({ ...commonSchema.shape.element.shape, ...KIND_KEYS }, "isTuned").map(
  (name) => `element.${name}`,
);

/** Where a network's line reaches the element. */
export interface ElementPort {
  readonly name: string;
  /** Along which the line runs, and the field that it drives. */
  readonly axis: Axis;
  /** The elements that hang on one line, with these amplitudes. */
  draw(entry: Port, amplitudes: readonly number[]): Chain;
}

export interface PatchElement {
  readonly kind: ElementKind;
  readonly shape: PatchShape;
  /** With those of its kind and shape. */
  readonly sizes: PatchSizes;
  readonly basis: ElementBasis;
  /** Of the driven patch's envelope, along the line and across it. */
  readonly length: Mm;
  readonly width: Mm;
  /** Each has a separate network. */
  readonly ports: readonly ElementPort[];
}

/** The name of the port that every element has. */
export const FIRST_PORT = "main";

export function patchElement(kind: ElementKind, given: PatchSizes, basis: ElementBasis): PatchElement {
  const { shape, axis } = basis;
  const sizes = { ...given, ...shape.derived(given) };
  const portOf = (name: string, along: Axis, draw: ElementKind["draw"]): ElementPort => ({
    name,
    axis: along,
    draw: (entry, amplitudes) => draw(sizes, { ...basis, amplitudes, axis: along }, entry),
  });
  const { secondPort = "second", drawSecond } = kind;
  const ports = [
    portOf(FIRST_PORT, axis, kind.draw),
    ...(drawSecond ? [portOf(secondPort, otherAxis(axis), drawSecond)] : []),
  ];
  return { kind, shape, sizes, basis, length: sizes.patch_length, width: sizes.patch_width, ports };
}

/** The kind's sizes by closed forms, and those that a resolved design lists though only another kind would use them. */
export function sizeElement(kind: ElementKind, keys: Partial<PatchSizes>, basis: ElementBasis): PatchSizes {
  const defaults = { ...DEFAULTS.element, ...defaultsOf(basis.shape.keys), ...defaultsOf(kind.keys) };
  // A size that the shape derives is listed as it is drawn, whatever is given for it.
  const derived = basis.shape.derived({ ...defaults, ...keys });
  const given = Object.fromEntries(Object.entries(keys).filter(([key]) => !(key in derived)));
  const sizes = kind.size({ ...defaults, ...given }, basis);
  const { patch_length, patch_width } = sizes;
  const others = [...groupBy(ELEMENT_KINDS, (other) => other.keys).values()]
    .map((kinds) => item(kinds, 0))
    .filter((other) => other.keys !== kind.keys);
  const idle = others.flatMap((other) =>
    Object.entries(other.idleSizes?.({ ...given, patch_length, patch_width }, basis) ?? {}),
  );
  return { ...Object.fromEntries(idle), ...defaults, ...sizes, ...given };
}

/** Throws `InputError` for sizes that cannot be drawn. */
export function refuseElementMisfit({ kind, sizes, basis }: PatchElement, amplitudes: readonly number[]): void {
  kind.refuseMisfit?.(sizes, { ...basis, amplitudes });
}

/** The dotted keys of the sizes that have these roles in the patch's shape. */
export function keysInRole({ shape }: Pick<PatchElement, "shape">, ...roles: (keyof SizeRoles)[]): string[] {
  return roles.flatMap((role) => (shape.roles[role] ? `element.${shape.roles[role]}` : []));
}

/** The size that sets the resonance, and its dotted key. */
export function resonantSize({ shape, sizes }: PatchElement): { key: string; value: Mm } {
  return { key: `element.${shape.roles.length}`, value: Reflect.get(sizes, shape.roles.length) };
}

/** The keys of its feed and of its shape, by their bare names. */
export function declarationsOf({ kind, shape }: Pick<PatchElement, "kind" | "shape">): [string, Declaration][] {
  return declaredIn({ ...kind.keys, ...shape.keys });
}

/** The dotted keys of those that have a trait. */
export function keysWith(element: Pick<PatchElement, "kind" | "shape">, trait: keyof Traits): string[] {
  return declarationsOf(element).flatMap(([name, declaration]) => (declaration[trait] ? `element.${name}` : []));
}

/** The dotted keys that the shape derives from its other keys, and does not draw as they are given. */
export function derivedKeys({ shape, sizes }: PatchElement): string[] {
  return Object.keys(shape.derived(sizes)).map((key) => `element.${key}`);
}

export function knobsOf({ kind, sizes, basis }: PatchElement): Knob[] {
  return kind.knobs(sizes, basis);
}

/** The patch's sizes, and then those of its feed. */
export function dimensionsOf({ kind, shape, sizes, basis }: PatchElement): Dimension[] {
  return [...shape.dimensions(sizes, basis), ...kind.dimensions(sizes, basis)];
}

export function mismatchOf({ kind, sizes, basis }: PatchElement): Mismatch | undefined {
  return kind.mismatch?.(sizes, basis);
}

export function estimatedResonance({ kind, sizes, basis }: PatchElement): Resonance {
  return kind.resonance(sizes, basis);
}

/** By this factor the perturbation of a circularly polarized patch raises its frequency. */
export function perturbationShift({ sizes, basis }: PatchElement): number {
  return cutShift(sizes, basis);
}

/** The laminate under the patch, with any air gap. */
export function patchSubstrate({ sizes, basis }: PatchElement): LossySubstrate {
  return substrateOf(basis, sizes.air_gap);
}

/** The length of each patch that hangs on one line. */
export function lengthsInChain({ sizes, basis }: PatchElement): readonly Mm[] {
  return patchLengths(sizes, basis);
}

export function narrowPlacesOf({ kind, sizes }: PatchElement): ReturnType<ElementKind["narrowPlaces"]> {
  return kind.narrowPlaces(sizes);
}

/** How many elements hang on each line. */
export function chainLength({ basis }: PatchElement): number {
  return basis.amplitudes.length;
}

/** By the cavity model, of the patch with `etch` added to its length and width, on another laminate. */
export function resonanceAsMade({ shape, sizes, length, width }: PatchElement, etch: Mm, laminate: Laminate): number {
  const substrate = { ...withAirGap(laminate, sizes.air_gap), lossTangent: laminate.loss_tangent };
  return shape.resonance(length + etch, { ...sizes, patch_width: width + etch }, substrate);
}
