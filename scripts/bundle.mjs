// Node takes longer to find, load and compile the command's several hundred modules than to run them.
// So they become one script, with a code cache for src/app/cli/start.ts to run it from.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";

const pdfkitTrimmed = {
  name: "pdfkit",
  setup(bundler) {
    // It finds its standard fonts from its own place.
    bundler.onLoad({ filter: /pdfkit\.node\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", 'packageRequire.resolve("pdfkit")'),
    }));
    // The drawings use no others, and the reader of font files takes longer to load than they take to draw.
    bundler.onResolve({ filter: /^fontkit$/ }, ({ path }) => ({ path, namespace: "left-out" }));
    bundler.onLoad({ filter: /./, namespace: "left-out" }, () => ({
      contents: 'export function create() { throw new Error("the bundle cannot read font files"); }',
    }));
  },
};

rmSync("dist/bin", { recursive: true, force: true });
const forNode = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };
await build({ ...forNode, entryPoints: ["src/app/cli/start.ts"], outfile: "dist/bin/patchfab.js", format: "esm" });
const { outputFiles } = await build({
  ...forNode,
  entryPoints: ["src/app/cli/main.ts"],
  write: false,
  format: "cjs",
  minifyWhitespace: true,
  external: ["h5wasm"],
  define: { "import.meta.url": "moduleUrl" },
  plugins: [pdfkitTrimmed],
});
// A script cannot import a module by itself.
const code = outputFiles[0].text.replaceAll('import("h5wasm")', 'importModule("h5wasm")');
writeFileSync(
  "dist/bin/commands.cjs",
  `(function (require, importModule, moduleUrl) {"use strict";const packageRequire = require;\n${code}\n})`,
);

// A cached prediction is for the very code that made it.
const sources = readdirSync("src", { recursive: true }).map((path) => `src/${path}`);
const hash = createHash("sha256");
for (const path of sources.filter((name) => name.endsWith(".ts")).sort()) hash.update(readFileSync(path));
writeFileSync("dist/source-hash", hash.digest("hex"));

// A build leaves the code cache for this Node, which serves this folder alone: package.json keeps it out of the tarball.
const folder = mkdtempSync(join(tmpdir(), "patchfab-bundle-"));
const command = [
  "build",
  "thesis-t-2x2",
  "--only",
  "boards,dxf,footprint,kicad,model,report",
  "--no-predict",
  "--out",
  folder,
];
const cache = join(folder, "cache");
execFileSync(process.execPath, ["dist/bin/patchfab.js", ...command], {
  env: { ...process.env, PATCHFAB_CACHE: cache },
});
for (const name of readdirSync(cache))
  if (name.endsWith(".v8-cache")) copyFileSync(join(cache, name), join("dist/bin", name));
rmSync(folder, { recursive: true });
