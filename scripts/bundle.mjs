// Node takes longer to find and load the command's several hundred modules than to run them.
import { rmSync } from "node:fs";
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
