// An antenna's element: a patch of some shape, and the kind of feed that drives it.

import type { Axis } from "../../base/geometry/axis.ts";
import { otherAxis } from "../../base/geometry/axis.ts";
import type { Mm } from "../../base/lengths.ts";
import type { LossySubstrate } from "../../base/rf/patch.ts";
import type { Knob } from "../../schema/knob.ts";
import type { Laminate, PatchSizes } from "../../schema/schema.ts";
import type { Port } from "../parts/part.ts";
import { withAirGap } from "../stack/stack.ts";
import type {
  Chain,
  Dimension,
  ElementBasis,
  ElementKind,
  KeyTraits,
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
  /** Each has a network of its own. */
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

/** The dotted keys of the kind that have a trait. */
export function keysWith({ kind }: Pick<PatchElement, "kind">, trait: keyof KeyTraits): string[] {
  return Object.entries(kind.traits).flatMap(([key, traits]) => (traits[trait] ? `element.${key}` : []));
}

/** The dotted keys that the shape works out from its own, and does not draw as they are given. */
export function derivedKeys({ shape, sizes }: PatchElement): string[] {
  return Object.keys(shape.derived(sizes)).map((key) => `element.${key}`);
}

/** Every bare key that can have a knob. */
export function tunedKeysOf({ kind, shape, sizes }: PatchElement): string[] {
  const derived = shape.derived(sizes);
  return [...Object.keys(shape.keys), ...kind.tunedKeys.filter((key) => !(key in derived))];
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
