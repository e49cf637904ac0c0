import { z } from "zod";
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

/** A length that must exist. */
export function size(about: string, otherwise: string, max = 100): z.ZodNumber {
  return measure("length", 0.005, max, about, otherwise);
}

/** A length that may be nothing. */
export function space(about: string, otherwise: string, max = 100): z.ZodNumber {
  return measure("length", 0, max, about, otherwise);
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
