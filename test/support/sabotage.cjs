// Preloaded into a build: its n-th change to the disk kills it, kills its children too, or finds the disk full.
const fs = require("node:fs");

const [how, count] = process.env.SABOTAGE.split(" ");
let left = Number(count);
const children = [];
const processes = require("node:child_process");
const { spawn } = processes;
processes.spawn = (...args) => children[children.push(spawn(...args)) - 1];

for (const name of how === "full" ? ["writeFileSync"] : ["writeFileSync", "renameSync", "rmSync"]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (--left !== 0) return original(...args);
    if (how === "kill-all") for (const child of children) child.kill("SIGKILL");
    if (how !== "full") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: "write" });
  };
}
require("node:module").syncBuiltinESMExports();
