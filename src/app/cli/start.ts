#!/usr/bin/env node
// Runs the bundled commands from V8's code cache, which spares a short command most of its compiling.
// `npm run compile` leaves one beside the bundle. None is packed, so an installed copy's first build writes the user's own.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { CACHE_FOLDER } from "../disk/cache-folder.ts";
import { codeCacheName, readCodeCache, writeCodeCache } from "./code-cache.ts";

// Node 20 spends a third of a short command's processor time on optimizing code that the command no longer needs.
if (process.version.startsWith("v20.")) setFlagsFromString("--interrupt-budget=1000000");
// Most of what a command allocates is short-lived, and a larger nursery spares it many collections.
setFlagsFromString("--semi-space-growth-factor=8");

const filename = fileURLToPath(new URL("commands.cjs", import.meta.url));
const bundle = readFileSync(filename);
const cacheName = codeCacheName(bundle);
const usersCache = join(CACHE_FOLDER, cacheName);
const owners = [process.getuid?.(), statSync(filename).uid];
const cachedData = readCodeCache(join(dirname(filename), cacheName), owners) ?? readCodeCache(usersCache, owners);
const script = new Script(bundle.toString(), { filename, cachedData });

// The cache holds the functions that have run, and a build runs the most.
const isBuild = process.argv[2] === "build" && !process.argv.some((word) => word === "--help" || word === "-h");
if (isMainThread && isBuild && (!cachedData || script.cachedDataRejected))
  process.once("exit", (status) => {
    if (status === 0) writeCodeCache(usersCache, script.createCachedData());
  });

// scripts/bundle.mjs wraps the bundle in a function of these.
script.runInThisContext()(createRequire(import.meta.url), (name: string) => import(name), import.meta.url);
