// Renews the stored full-wave results from which the manual's figures are generated. All of them take hours.
//   npm run figures -- [--with-openems] [GROUP [NAME...]]
import { parseArgs } from "node:util";

const GROUPS = [
  "templates",
  "seeded",
  "references",
  "causes",
  "pad-lines",
  "transitions",
  "altered",
  "studies",
  "measured",
  "engines",
  "meshes",
];

const { values, positionals } = parseArgs({ options: { "with-openems": { type: "boolean" } }, allowPositionals: true });
const [only, ...named] = positionals;

function refuseUnknown(name, known) {
  if (known.includes(name)) return;
  console.error(`"${name}" is not known; write one of ${known.join(", ")}`);
  process.exit(2);
}

if (only) refuseUnknown(only, GROUPS);
for (const group of only ? [only] : GROUPS) {
  const { names, renew, tidy } = await import(`./figures/${group}.mjs`);
  for (const name of named) refuseUnknown(name, names);
  for (const name of named.length > 0 ? named : names) {
    const start = performance.now();
    await renew(name, { withOpenems: values["with-openems"] });
    console.log(`${name}: renewed in ${Math.round((performance.now() - start) / 1000)} s`);
  }
  if (named.length === 0) tidy?.();
}
