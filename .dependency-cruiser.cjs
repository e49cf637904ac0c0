// Each folder of src/ may import only from those before it, and so may each folder within one.
// docs/architecture.md gives their jobs.
const STAGES = {
  base: ["geometry", "rf", "hardware"],
  schema: [],
  antenna: ["stack", "parts", "elements", "launches", "network", "layout", "fixture", "solid", "compile"],
  analysis: ["result", "moment", "sections", "fdtd", "full-wave", "openems", "engines", "predict"],
  resolve: ["synthesis", "dxf", "load", "sizing", "tune"],
  studies: [],
  output: ["formats", "rules", "drawing", "variants", "report", "package"],
  app: ["disk", "library", "studio", "cli"],
};

const WASM = "^src/analysis/[^/]+/wasm/";

const inFolders = (folders) => `^src/(${folders.join("|")})/`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const oneWay = (folders) =>
  folders
    .slice(0, -1)
    .map((folder, index) =>
      forbid(`${folder}-imports-one-way`, { path: inFolders([folder]) }, { path: inFolders(folders.slice(index + 1)) }),
    );
const innerFolders = Object.entries(STAGES).map(([stage, inner]) => inner.map((folder) => `${stage}/${folder}`));
const unlisted = [
  { path: "^src/(?!index.ts$)", pathNot: inFolders(Object.keys(STAGES)) },
  { path: "^src/[^/]+/[^/]+/", pathNot: inFolders(innerFolders.flat()) },
];

module.exports = {
  forbidden: [
    forbid("no-loop", {}, { circular: true }),
    ...[Object.keys(STAGES), ...innerFolders].flatMap(oneWay),
    ...unlisted.flatMap((files) => [forbid("folder-has-a-place", files, {}), forbid("folder-has-a-place", {}, files)]),
    forbid("helpers-are-leaves", { path: "^src/base/[^/]*$" }, { path: "^src/base/.*/" }),
    forbid("library-is-the-top", {}, { path: "^src/index.ts$" }),
    forbid(
      "kinds-are-registered",
      { pathNot: "^src/antenna/(elements|launches)/" },
      { path: "^src/antenna/(elements|launches)/", pathNot: "/(kind|kinds|element|launcher|landing).ts$" },
    ),
    forbid(
      "topologies-are-registered",
      { pathNot: "^src/antenna/network/topologies/" },
      { path: "^src/antenna/network/topologies/", pathNot: "/kinds.ts$" },
    ),
    // AssemblyScript is another language with another compiler, so no import crosses its folder's boundary.
    forbid("wasm-stands-apart", { path: WASM }, { pathNot: WASM }),
    forbid("wasm-stands-apart", { pathNot: WASM }, { path: WASM }),
    forbid("import-resolves", {}, { couldNotResolve: true, path: "^\\." }),
  ],
  options: {
    // It reads TypeScript through swc, since it cannot use TypeScript 7. Imports of types count too.
    parser: "swc",
    tsPreCompilationDeps: true,
    exclude: "node_modules",
  },
};
