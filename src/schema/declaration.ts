// All that is known of a key besides its type stands in its one declaration. Help, defaults, `stale-tuning`, `sized_for`,
// `--resize` and the loading of older resolved designs all read it from there.
import type { z } from "zod";
import { oncePer } from "../base/memo.ts";
import type { Condition, RetainedGroup } from "./conditions.ts";
import { type Quantity, withUnit } from "./units.ts";

export interface Traits<Value = unknown, Default = Value> {
  /** In words: how the value is computed, or which data file gives it, when the key is left out or `auto`. */
  readonly otherwise?: string;
  /** The constant that holds when nothing gives or computes a value. The help shows it after `otherwise`. */
  readonly default?: Default;
  /** What a resolved design takes that is older than the key: the value that draws as that release did. */
  readonly released?: Value;
  /** When one of these changes, a pinned value is stale, and `--resize` solves it again. */
  readonly sizedFor?: readonly Condition[];
  /** The fraction by which a numeric condition may move before that. */
  readonly slack?: number;
  /** The group with which `--resize` frees the value if it obstructs the new sizes. */
  readonly retainedWith?: RetainedGroup;
  /** Of an element: the fab's limit that can keep the computed value from what the circuit needs. */
  readonly heldBy?: "min_trace" | "min_gap";
  /** Of an element: a smaller value leaves more room for the lines between the elements. */
  readonly takesRoom?: boolean;
  /** Of an element: it can have a knob, so `tune` accepts it. */
  readonly isTuned?: boolean;
  /** Of a launch: a hole in the board, whose value from a connector file is rounded up to the fab's next drill. */
  readonly isDrilled?: boolean;
  /** Of a launch: only rules and solvers read it, so nothing that is ordered depends on it. */
  readonly isCheckedOnly?: boolean;
}

/** Text is short for `{ otherwise: text }`. */
export type LeftOut<Value, Default> = string | Traits<Value, Default>;

export interface Declaration extends Traits {
  readonly about: string;
  readonly quantity?: Quantity;
}

/** Marks, for the compiler alone, the type of a key that has a constant default. */
export interface HasDefault {
  readonly hasDefault: true;
}

export type Declared<Type, Default> = [Default] extends [undefined] ? Type : Type & HasDefault;

const declarations = new WeakMap<z.core.$ZodType, Declaration>();

export function declared<Type extends z.ZodType, Default extends z.output<Type> | undefined = undefined>(
  type: Type,
  about: string,
  leftOut: LeftOut<z.output<Type>, Default>,
  quantity?: Quantity,
): Declared<Type, Default> {
  declarations.set(type, { about, quantity, ...(typeof leftOut === "string" ? { otherwise: leftOut } : leftOut) });
  return type as Declared<Type, Default>;
}

export function declarationOf(type: z.core.$ZodType): Declaration | undefined {
  return declarations.get(type);
}

/** The declared keys of a section or a kind, by their bare names. */
export function declaredIn(keys: z.ZodRawShape): [name: string, declaration: Declaration][] {
  return Object.entries(keys).flatMap(([name, type]): [string, Declaration][] => {
    const declaration = declarationOf(type);
    return declaration ? [[name, declaration]] : [];
  });
}

/** The bare names of those that have a trait. */
export function namesWith(keys: z.ZodRawShape, trait: keyof Traits): string[] {
  return declaredIn(keys).flatMap(([name, declaration]) => (declaration[trait] ? name : []));
}

export type Defaults<Keys extends z.ZodRawShape> = {
  readonly [Name in keyof Keys as Keys[Name] extends HasDefault ? Name : never]: z.output<Keys[Name]>;
};

/** Memoized: the sizing resolves thousands of designs. */
const constantsIn = oncePer((keys: z.ZodRawShape): object =>
  Object.fromEntries(
    declaredIn(keys).flatMap(([name, { default: value }]) => (value === undefined ? [] : [[name, value]])),
  ),
);

export function defaultsOf<Keys extends z.ZodRawShape>(keys: Keys): Defaults<Keys> {
  return constantsIn(keys) as Defaults<Keys>;
}

function valueText(value: unknown, quantity: Quantity = "number"): string {
  if (typeof value === "number") return value === 0 ? "0" : withUnit(value, quantity);
  if (typeof value === "string") return `\`${value}\``;
  if (typeof value !== "object" || value === null) return String(value);
  const members = Object.values(value).map((member) => valueText(member, quantity));
  return members.join(", ") || "none";
}

/** The help's words for what holds when the key is left out or `auto`. */
export function leftOutText({ otherwise, default: value, quantity }: Declaration): string {
  const constant = value === undefined ? undefined : valueText(value, quantity);
  return [otherwise, constant].filter((part) => part !== undefined).join("; else ");
}
