import { InputError } from "../../base/errors.ts";
import { range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { FIELDS, unknownKeyMessage } from "../../resolve/load/keys.ts";

export const MAX_VARIANTS = 200;

/** Values as typed, by key. */
export type Variant = readonly (readonly [key: string, value: string])[];

function tooMany(place: string): InputError {
  return new InputError({
    place,
    message: `makes more than ${MAX_VARIANTS} variants; take larger steps or fewer keys`,
  });
}

function steps(written: string, place: string): string[] {
  const parts = written.split(":").map((part) => /^\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*(\D*?)\s*$/.exec(part));
  const [first = Number.NaN, last = Number.NaN, step = Number.NaN] = parts.map((part) => Number(part?.[1]));
  const units = new Set(parts.flatMap((part) => part?.[2] || []));
  if (parts.length !== 3 || units.size > 1 || !Number.isFinite((last - first) / step) || (last - first) / step < 0) {
    throw new InputError({
      place,
      message:
        "write a range as first:last:step in one unit, with a step that leads from first to last, such as 3.0:3.2:0.05",
    });
  }
  const count = Math.floor((last - first) / step + 1e-9) + 1;
  if (count > MAX_VARIANTS) throw tooMany(place);
  return range(count).map((index) => [decimal(first + index * step, 9), ...units].join(" "));
}

/** Every combination of the `--vary` flags' values; the last flag changes fastest. */
export function variantsOf(flags: readonly string[]): Variant[] {
  let variants: Variant[] = [[]];
  for (const flag of flags) {
    const place = `--vary ${flag}`;
    const [, key = "", written = ""] = /^\s*([^=]*?)\s*=(.+)$/s.exec(flag) ?? [];
    if (key === "") throw new InputError({ place, message: "write key=first:last:step, or key=a,b,c" });
    if (!FIELDS.has(key)) throw new InputError({ place, key, message: unknownKeyMessage(key) });
    if (variants[0]?.some(([earlier]) => earlier === key))
      throw new InputError({ place, key, message: "is varied twice; give all its values in one list" });
    const values = written.includes(":") ? steps(written, place) : written.split(",").map((value) => value.trim());
    if (variants.length * values.length > MAX_VARIANTS) throw tooMany(place);
    variants = variants.flatMap((variant) => values.map((value): Variant => [...variant, [key, value]]));
  }
  return variants;
}
