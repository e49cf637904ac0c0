// One folder for all that the tests write, which goes when the run ends.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "patchfab-test-"));
  provide("scratchRoot", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
