import type { z } from "zod";
import { InputError } from "../../base/errors.ts";
import { defaultsOf } from "../../schema/declaration.ts";
import { commonSchema, type Design, type Section } from "../../schema/schema.ts";

/** Adds the declared defaults to a section and checks it, so that a missing or impossibly computed value is named. */
export function complete<S extends Section>(
  section: S,
  values: object,
  schema: z.ZodObject = commonSchema.shape[section],
): Design[S] {
  const parsed = schema.safeParse({ ...defaultsOf(schema.shape), ...values });
  if (parsed.success) return parsed.data as Design[S];
  const problems = parsed.error.issues.map((issue) => {
    const name = String(issue.path[0]);
    const value: unknown = Reflect.get(values, name);
    const message =
      value === undefined
        ? "is missing; give it here or in the data file"
        : `comes out as ${String(value)}, which cannot be made; give it yourself, or check the frequency and the laminates`;
    return { key: `${section}.${name}`, message };
  });
  throw new InputError(...problems);
}
