import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/generate.ts";
import { ROOT } from "../support/product.ts";

// The gallery's pictures are drawn from the Gerbers, so they also catch any change to a template's geometry.
test("the generated files are current; npm run generate renews them", async () => {
  for (const [path, content] of await generatedFiles()) await expect(content).toMatchFileSnapshot(join(ROOT, path));
});
