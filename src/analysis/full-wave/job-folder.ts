import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Job } from "./plan.ts";

export function writeFiles({ files }: Job, folder: string): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { mode: path.endsWith(".sh") ? 0o755 : 0o644 });
  }
}

/** The text of job.json, which tells a job's folder from others. */
export function jobLabel({ key, model, quality, cells }: Pick<Job, "key" | "model" | "quality" | "cells">): string {
  return `${JSON.stringify({ format: 1, key, model, quality, cells }, null, 2)}\n`;
}
