import { z } from "zod";
import { sha256 } from "../../base/hash.ts";
import { PRODUCT } from "../../base/product.ts";
import type { Stamp } from "../formats/stamp.ts";
import { bytesOf, type Content } from "../formats/zip.ts";
import type { Output } from "./output.ts";

export const MANIFEST = "manifest.json";

/** A path that stays inside the package, whoever edited the manifest. */
const insidePath = z
  .string()
  .refine((path) => path.split("/").every((step) => /^[\w.-]+$/.test(step) && !/^\.+$/.test(step)));

const manifestSchema = z.object({
  format: z.literal(1),
  generator: z.string(),
  design_hash: z.string(),
  not_for_manufacture: z.boolean(),
  files: z.array(z.object({ path: insidePath, group: z.string(), bytes: z.number(), sha256: z.string() })),
});

export type Manifest = z.infer<typeof manifestSchema>;

export const GENERATOR = `${PRODUCT.name} ${PRODUCT.version}`;

type Entry = Manifest["files"][number];

export function entriesOf(groups: ReadonlyMap<string, readonly Output[]>): Entry[] {
  return [...groups].flatMap(([group, outputs]) =>
    outputs.map(([path, content]) => ({ path, group, bytes: bytesOf(content).length, sha256: sha256(content) })),
  );
}

export function manifestText({ hash, forced }: Stamp, entries: readonly Entry[]): string {
  const files = entries.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  return `${JSON.stringify({ format: 1, generator: GENERATOR, design_hash: hash, not_for_manufacture: forced, files } satisfies Manifest, null, 2)}\n`;
}

/** Undefined for anything that is not one of our manifests. */
export function parseManifest(text: string | undefined): Manifest | undefined {
  try {
    return manifestSchema.parse(JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}

/** A whole package by path, its manifest included. */
export function packageFiles(groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): Map<string, Content> {
  return new Map([...groups.values()].flat()).set(MANIFEST, manifestText(stamp, entriesOf(groups)));
}
