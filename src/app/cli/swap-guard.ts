// A process of its own beside a build that is publishing. Its input ends only if that build has died.
import { hasClaim, release } from "./folder-lock.ts";
import { clearStaging, finishSwap } from "./swap.ts";

const [, , folder, build] = process.argv;
if (folder !== undefined) {
  process.stdin.resume().once("close", () => {
    // Without a claim nothing was staged, and the folder may be another build's by now.
    if (!hasClaim(folder)) return;
    try {
      finishSwap(folder);
    } finally {
      clearStaging(folder);
      release(folder, Number(build));
      release(folder);
    }
  });
}
