// The manual's pages that are made from the schema and the rule catalogue.
import { z } from "zod";
import { RULES } from "../rules/catalogue.ts";
import { FIELDS, type Field } from "./keys.ts";
import { SECTIONS } from "./schema.ts";
import { withUnit } from "./units.ts";

function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function valuesOf({ type, quantity }: Field): string {
  if (type instanceof z.ZodEnum) return type.options.map((option) => `\`${option}\``).join(", ");
  if (type instanceof z.ZodNumber && quantity)
    return `${withUnit(type.minValue ?? 0, "number")} to ${withUnit(type.maxValue ?? 0, quantity)}`;
  if (type instanceof z.ZodBoolean) return "true, false";
  if (type instanceof z.ZodLiteral) return String(type.value);
  return type instanceof z.ZodArray ? "list" : type instanceof z.ZodObject ? "map" : "text";
}

export function keyReference(): string {
  const tables = ["", ...SECTIONS.filter((section) => section !== "patch_board")].map((section) => {
    const own = [...FIELDS].filter(([key]) => (section === "" ? !key.includes(".") : key.startsWith(`${section}.`)));
    const rows = own.map(([key, field]) => [
      `\`${key.slice(key.indexOf(".") + 1)}\``,
      field.about,
      valuesOf(field),
      field.otherwise,
    ]);
    const title =
      section === "" ? "Top level" : section === "feed_board" ? "`feed_board`, `patch_board`" : `\`${section}\``;
    return `### ${title}\n\n${markdownTable(["Key", "Meaning", "Values", "Left out, or `auto`"], rows)}`;
  });
  return tables.join("\n\n");
}

export function ruleReference(): string {
  return markdownTable(
    ["Id", "Finds (an error, unless it says otherwise)"],
    Object.entries(RULES).map(([id, about]) => [`\`${id}\``, about]),
  );
}
