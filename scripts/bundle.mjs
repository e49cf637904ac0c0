// Node takes longer to find and load the command's several hundred modules than to run them.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist/bin", { recursive: true, force: true });
await build({
  entryPoints: { patchfab: "src/cli/main.ts" },
  outdir: "dist/bin",
  bundle: true,
  splitting: true,
  format: "esm",
  minifyWhitespace: true,
  platform: "node",
  target: "node20",
  // These read files of their own.
  external: ["h5wasm", "pdfkit"],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});

// A cached prediction is for the very code that made it.
const sources = ["src", "assembly"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
);
const hash = createHash("sha256");
for (const path of sources.filter((name) => name.endsWith(".ts")).sort()) hash.update(readFileSync(path));
writeFileSync("dist/source-hash", hash.digest("hex"));
