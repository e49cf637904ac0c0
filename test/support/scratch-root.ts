// One folder for all that the tests write, which goes when the run ends.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "patchfab-test-"));
  // Sizing takes seconds, so all tests and the commands that they run share what has been solved.
  process.env.PATCHFAB_CACHE = join(folder, "cache");
  provide("scratchRoot", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
