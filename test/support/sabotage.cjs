// Preloaded into a build: its n-th change to the disk kills it, or finds the disk full.
const fs = require("node:fs");

const [how, count] = process.env.SABOTAGE.split(" ");
let left = Number(count);
for (const name of how === "kill" ? ["writeFileSync", "renameSync", "rmSync"] : ["writeFileSync"]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (--left !== 0) return original(...args);
    if (how === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: "write" });
  };
}
require("node:module").syncBuiltinESMExports();
