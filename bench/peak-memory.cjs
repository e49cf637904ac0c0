// Preloaded into a measured process.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => process.stderr.write(`\npeak ${process.resourceUsage().maxRSS}\n`));
}
