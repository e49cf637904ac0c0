import { z } from "zod";
import { InputError, type Problem } from "../../base/errors.ts";
import { decimal } from "../../base/numbers.ts";
import type { Declaration } from "../../schema/declaration.ts";
import { declarationOf, declared, leftOutText } from "../../schema/declaration.ts";
import { didYouMean } from "../../schema/nearest.ts";
import { type Design, isSection, SECTIONS } from "../../schema/schema.ts";
import { likelyUnit, readQuantity, withUnit } from "../../schema/units.ts";
import { designSchema } from "../synthesis/schema.ts";
import type { Entry } from "./entries.ts";

export interface Field extends Declaration {
  /** With the constant default in words too. */
  readonly otherwise: string;
  readonly type: z.ZodType;
}

function shapesOf(type: z.ZodType): Record<string, z.ZodType>[] {
  if (type instanceof z.ZodObject) return [type.shape];
  return type instanceof z.ZodUnion ? type.options.flatMap((option) => shapesOf(option as z.ZodType)) : [];
}

function collectFields(): Map<string, Field> {
  const fields = new Map<string, Field>();
  const add = (key: string, type: z.ZodType): void => {
    const declaration = declarationOf(type);
    const otherwise = declaration && leftOutText(declaration);
    if (!declaration || !otherwise) throw new Error(`${key} is not declared with its help and its default`);
    const earlier = fields.get(key);
    if (!earlier) fields.set(key, { ...declaration, otherwise, type });
    // Each alternative of a union allows one value of the key that tells them apart.
    else if (earlier.type instanceof z.ZodEnum && type instanceof z.ZodEnum)
      fields.set(key, {
        ...earlier,
        type: z.enum([...new Set([...earlier.type.options, ...type.options])].map(String)),
      });
  };
  add(
    "extends",
    declared(
      z.string(),
      "The design that this one changes: a template's name, or a path relative to this file.",
      "nothing",
    ),
  );
  for (const [key, type] of Object.entries(designSchema.shape)) {
    if (!isSection(key)) add(key, type);
    else
      for (const [name, member] of shapesOf(type).flatMap(Object.entries))
        add(`${key}.${name}`, member instanceof z.ZodOptional ? (member.unwrap() as z.ZodType) : member);
  }
  return fields;
}

/** Every key of a design file, by its dotted path. */
export const FIELDS: ReadonlyMap<string, Field> = collectFields();

export function unknownKeyMessage(key: string): string {
  const last = (path: string): string => path.slice(path.lastIndexOf(".") + 1);
  const known = [...FIELDS.keys(), ...SECTIONS];
  const section = key.slice(0, key.lastIndexOf(".") + 1);
  const misplaced = known.filter((path) => last(path) === last(key));
  const expansions = known.filter((path) => path === section + last(path) && last(path).split("_").includes(last(key)));
  const related = misplaced.length > 0 ? misplaced : expansions;
  const ending = related.length > 0 ? `; did you mean ${related.join(" or ")}?` : didYouMean(key, known);
  return `unknown key${ending} docs/design-file.md lists every key`;
}

/** A design's values by dotted path. */
export function flatten(design: Design): Map<string, unknown> {
  return new Map(
    Object.entries(design).flatMap(([key, value]): [string, unknown][] =>
      isSection(key) ? Object.entries(value).map(([name, member]) => [`${key}.${name}`, member]) : [[key, value]],
    ),
  );
}

/** The reverse of `flatten`, with only the sections that have a value. */
export function nest(values: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const tree: Record<string, unknown> = {};
  const sections = new Map<string, Record<string, unknown>>();
  for (const [path, value] of values) {
    const [key = path, name] = path.split(".");
    if (name === undefined) {
      tree[key] = value;
      sections.delete(key);
    } else {
      const section = sections.get(key) ?? { ...(tree[key] as object | undefined) };
      section[name] = value;
      sections.set(key, section);
      tree[key] = section;
    }
  }
  return tree;
}

/** Of a union's alternatives, the one that the value comes nearest: the first with a fault other than its type. */
function withinUnion(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== "invalid_union") return issue;
  const isOfOtherType = ({ code, path }: z.core.$ZodIssue): boolean =>
    path.length === 0 && (code === "invalid_type" || code === "invalid_value");
  const nearest = issue.errors.flat().find((inner) => !isOfOtherType(inner));
  return nearest ? withinUnion({ ...nearest, path: [...issue.path, ...nearest.path] }) : issue;
}

function explain(issue: z.core.$ZodIssue, value: unknown, { type, quantity }: Field): string {
  if (issue.path.length > 0 || issue.code === "unrecognized_keys") {
    const where = issue.path.map((step) => (typeof step === "number" ? `item ${step + 1}` : String(step))).join(", ");
    return `${where ? `${where}: ` : ""}${issue.message}; see this key in docs/design-file.md`;
  }
  if (type instanceof z.ZodEnum)
    return `${JSON.stringify(value)} is not known; write one of ${type.options.join(", ")}`;
  if (type instanceof z.ZodBoolean) return `${JSON.stringify(value)} is neither true nor false; write one of them`;
  if (type instanceof z.ZodRecord) return "must be a set of keys and values; write it in {braces}";
  if (type instanceof z.ZodArray) return "must be a list; write it in [brackets]";
  if (type instanceof z.ZodNumber && quantity && typeof value === "number") {
    if (issue.code === "invalid_type") return `${value} is not a whole number; write one`;
    const limits = `${withUnit(type.minValue ?? 0, quantity)} to ${withUnit(type.maxValue ?? 0, quantity)}`;
    const unit = likelyUnit(value, quantity, type.minValue ?? 0, type.maxValue ?? 0);
    return `${withUnit(value, quantity)} is out of range; ${unit ? `did you mean ${decimal(value, 6)} ${unit}? Otherwise ` : ""}write a value from ${limits}`;
  }
  return issue.message;
}

/** The words among a union's alternatives. */
function wordsOf({ options }: z.ZodUnion): unknown[] {
  return options.flatMap((option) => (option instanceof z.ZodEnum ? option.options : []));
}

/** Turns what was written for a key into its value in mm or GHz, or throws with the remedy. */
export function readValue(key: string, written: unknown, wavelength?: number): unknown {
  const field = FIELDS.get(key);
  if (!field) throw new InputError({ key, message: unknownKeyMessage(key) });
  if (written === null) throw new InputError({ key, message: "has no value; write one, or auto" });
  let value = written;
  if (field.quantity) {
    const reading = readQuantity(written, field.quantity, wavelength);
    if ("fault" in reading) throw new InputError({ key, message: reading.fault });
    value = reading.value;
  } else if (field.type instanceof z.ZodEnum) {
    // `mask: false` is the natural way to say none.
    const word = written === false ? "none" : String(written).trim().toLowerCase();
    // YAML reads 0402 as a number.
    const isMeant = (option: unknown): boolean => String(option).toLowerCase() === word || Number(option) === written;
    value = field.type.options.find(isMeant) ?? written;
  } else if (field.type instanceof z.ZodUnion) {
    const word = written === false ? "none" : typeof written === "string" && written.trim().toLowerCase();
    value = wordsOf(field.type).find((option) => option === word) ?? written;
  } else if (field.type instanceof z.ZodString && typeof written === "number") {
    value = String(written);
  }
  const parsed = field.type.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InputError(
    ...parsed.error.issues.map((issue) => ({ key, message: explain(withinUnion(issue), value, field) })),
  );
}

/** Converts and validates, and reports all problems at once. */
export function readValues(entries: Iterable<Entry>, wavelength?: number): Map<string, unknown> {
  const values = new Map<string, unknown>();
  const problems: Problem[] = [];
  for (const { key, written, place } of entries) {
    try {
      values.set(key, readValue(key, written, wavelength));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems.map((problem) => ({ ...problem, place })));
    }
  }
  if (problems.length > 0) throw new InputError(...problems);
  return values;
}
