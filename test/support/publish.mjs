// The last step of a build by itself, so that it can be killed at every step without laying the design out each time.
// It publishes the package in the first folder to the second.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { publish } from "../../dist/app/cli/publish.js";

const [from, to] = process.argv.slice(2);
const { files, design_hash } = JSON.parse(readFileSync(join(from, "manifest.json"), "utf8"));
const groups = new Map(files.map(({ group }) => [group, []]));
for (const { group, path } of files) groups.get(group).push([path, readFileSync(join(from, path))]);
publish(to, groups, { hash: design_hash, forced: false });
