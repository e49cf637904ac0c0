import { z } from "zod";
import type { Mm } from "../base/lengths.ts";
import type { Quantity } from "./units.ts";

/** What the schema knows of a key besides its type. */
export interface FieldNotes {
  readonly about: string;
  /** What holds when the key is left out or `auto`. */
  readonly otherwise: string;
  readonly quantity?: Quantity;
}

const notes = new WeakMap<z.ZodType, FieldNotes>();

export function noted<T extends z.ZodType>(type: T, about: string, otherwise: string, quantity?: Quantity): T {
  notes.set(type, { about, otherwise, quantity });
  return type;
}

export function notesOf(type: z.ZodType): FieldNotes | undefined {
  return notes.get(type);
}

export function measure(quantity: Quantity, min: number, max: number, about: string, otherwise: string): z.ZodNumber {
  return noted(z.number().min(min).max(max), about, otherwise, quantity);
}

export function lengthWithin(min: Mm, max: Mm, about: string, otherwise: string): z.ZodType<Mm> {
  return measure("length", min, max, about, otherwise);
}

/** A length that must exist. */
export function size(about: string, otherwise: string, max: Mm = 100): z.ZodType<Mm> {
  return lengthWithin(0.005, max, about, otherwise);
}

/** Lengths in mm, one for each element of a series feed or each link between them. */
export function sizeList(about: string, otherwise: string): z.ZodArray<z.ZodNumber> {
  return noted(z.array(z.number().min(0.005).max(1000)).max(64), about, otherwise);
}

/** What holds for a size that the built-in solver finds. */
export const SOLVED = "[solved](sizing.md)";

/** A length that may be nothing. */
export function space(about: string, otherwise: string, max: Mm = 100): z.ZodType<Mm> {
  return lengthWithin(0, max, about, otherwise);
}

export function count(max: number, about: string, otherwise: string): z.ZodNumber {
  return noted(z.number().int().min(1).max(max), about, otherwise, "number");
}

export function choice<const T extends readonly [string, ...string[]]>(
  options: T,
  about: string,
  otherwise: string,
): z.ZodEnum<{ [K in T[number]]: K }> {
  return noted(z.enum(options), about, otherwise);
}

export function flag(about: string, otherwise: string): z.ZodBoolean {
  return noted(z.boolean(), about, otherwise);
}

export function text(about: string, otherwise: string, max = 80): z.ZodString {
  const oneLine = z.string().min(1, "is empty; write some text or leave the key out").max(max);
  return noted(
    oneLine.regex(/^\P{Cc}*$/u, "holds a line break or control character; write one line"),
    about,
    otherwise,
  );
}

export function names(about: string, otherwise: string): z.ZodArray<z.ZodString> {
  return noted(z.array(z.string().max(80)), about, otherwise);
}

/** The keys that have these values. */
export type KeysFor<Values> = z.ZodRawShape & { readonly [Key in keyof Values]: z.ZodType<Values[Key]> };

/** The values of a set of keys. Where the set is not known, no key can be read. */
export type KeyValues<Keys extends z.ZodRawShape> = string extends keyof Keys
  ? object
  : { [Key in keyof Keys]: z.output<Keys[Key]> };

/** Keys, of which `section.` stands for all of a section; whether they change nothing; and why. */
export type Idle = readonly [keys: readonly string[], isIdle: boolean, reason: string];

/** Dotted keys from names that spaces part. */
export function keysOf(section: string, names: string): string[] {
  return names.split(" ").map((name) => `${section}.${name}`);
}
