#!/usr/bin/env node
// Runs the bundled commands from V8's code cache, which spares a short command most of its compiling.
// Another version of Node rejects the cache, and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

// Node 20 spends a third of a short command's processor time on optimizing code that the command no longer needs.
if (process.version.startsWith("v20.")) setFlagsFromString("--interrupt-budget=1000000");
// Most of what a command allocates is short-lived, and a larger nursery spares it many collections.
setFlagsFromString("--semi-space-growth-factor=8");

const filename = fileURLToPath(new URL("commands.cjs", import.meta.url));

export const cachePath = `${filename}.cache`;
export const script = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
});

// scripts/bundle.mjs wraps the bundle in a function of these.
script.runInThisContext()(createRequire(import.meta.url), (name: string) => import(name), import.meta.url);
