// A ply that names a shipped laminate takes that laminate's values for those that it leaves out.
import { specialCore } from "../../schema/offers.ts";
import type { Laminate } from "../../schema/schema.ts";
import type { ListedPly } from "../../schema/schema-stackup.ts";
import type { Values } from "./auto-presets.ts";
import { readValues } from "./keys.ts";
import { type Files, findShipped } from "./library.ts";

const PLY_VALUES = ["permittivity", "loss_tangent", "nominal_permittivity", "permittivity_tolerance", "roughness"];

function withLaminateValues(files: Files, ply: ListedPly): ListedPly {
  const file = "material" in ply ? findShipped(files, "laminates", ply.material) : undefined;
  if (!file || !("material" in ply)) return ply;
  // A laminate file has the keys of a board's section, whose schema reads their units.
  const read = (name: string): unknown =>
    readValues(
      file.entries.flatMap((entry) => (entry.key === name ? { ...entry, key: `patch_board.${name}` } : [])),
    ).get(`patch_board.${name}`);
  const core = specialCore((read("special_cores") ?? []) as Laminate["special_cores"], ply.thickness);
  const lacking = PLY_VALUES.filter((name) => !(name in ply)).map((name) => [
    name,
    Reflect.get(core ?? {}, name) ?? read(name),
  ]);
  return { ...ply, ...Object.fromEntries(lacking.filter(([, value]) => value !== undefined)) };
}

export function completePlies(files: Files, values: Values): Values {
  // The list has passed its field's schema.
  const plies = values.get("stackup.plies") as readonly ListedPly[] | undefined;
  return new Map(plies && [["stackup.plies", plies.map((ply) => withLaminateValues(files, ply))]]);
}
