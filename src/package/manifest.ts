import { z } from "zod";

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

/** Undefined for anything that is not one of our manifests. */
export function parseManifest(text: string | undefined): Manifest | undefined {
  try {
    return manifestSchema.parse(JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}
