import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { sum } from "../../src/base/lists.ts";
import { run } from "../support/outside.ts";
import { CLI, patchfab, scratch, sets } from "../support/product.ts";
import { startSlurm, until } from "../support/slurm.ts";

const slurm = await startSlurm();
afterAll(async () => {
  slurm.command("scancel", `--user=${userInfo().username}`);
  await slurm.stop();
});

/** Debian's openEMS, behind a script that notes each solve. A file makes it fail once, hang once, or always fail. */
function watchedSolver(...cues) {
  const bin = scratch({
    ...Object.fromEntries(cues.map((cue) => [cue, ""])),
    solves: "",
    openEMS: `#!/bin/sh
here=$(dirname "$0")
[ -e "$here/broken" ] && { echo "no memory left"; exit 1; }
rm "$here/fail" 2>/dev/null && exit 1
mv "$here/hang" "$here/hanging" 2>/dev/null && exec sleep 600
echo "$SLURM_ARRAY_JOB_ID $PWD" >> "$here/solves"
exec ${run("which", ["openEMS"]).trim()} "$@"
`,
  });
  chmodSync(join(bin, "openEMS"), 0o755);
  const solves = () =>
    readFileSync(join(bin, "solves"), "utf8")
      .split("\n")
      .filter(Boolean)
      .map((line) => line.split(" "));
  return { bin, solves, env: { SLURM_CONF: slurm.conf, PATH: `${bin}:${process.env.PATH}` } };
}

const ON_SLURM = ["--quality", "coarse", "--on", "slurm", "--engine", "openems"];

function inBackground(args, cwd, env) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => child.kill("SIGKILL"));
  child.said = "";
  child.stderr.on("data", (text) => {
    child.said += text;
  });
  return child;
}

test("a sweep goes out as one array, survives a failed task, a cancel and two restarts, and solves nothing twice", async () => {
  const folder = scratch();
  const { bin, solves, env } = watchedSolver("fail", "hang");
  const args = [
    "sweep",
    "thesis-element",
    "--vary",
    "network.mitre=0.3,0.6",
    "--simulate",
    "bend",
    "--only",
    "boards",
    ...ON_SLURM,
  ];
  const started = () => inBackground([...args, "--no-predict"], folder, env);

  const first = started();
  await until(() => existsSync(join(bin, "hanging")));
  slurm.command("scancel", /Slurm job (\d+): 4 tasks/.exec(first.said)[1]);
  const sentAgain = () => sum([...first.said.matchAll(/(\d) tasks?, sent again/g)].map(([, count]) => Number(count)));
  await until(() => solves().length > 0 && sentAgain() === 4);
  first.kill("SIGKILL");
  await once(first, "exit");

  const second = started();
  await until(() => second.said.includes("tasks finished"));
  second.kill("SIGINT");
  expect((await once(second, "close"))[0]).toBe(130);
  expect(second.said).toMatch(/the cluster goes on.*scancel \d+/);

  const last = patchfab(args, folder, env);
  expect([last.status, second.said + last.stderr]).toEqual([0, expect.not.stringContaining("Slurm job")]);
  expect(solves().every(([array]) => /^\d+$/.test(array))).toBe(true);
  expect([solves().length, new Set(solves().map(([, where]) => where)).size]).toEqual([4, 4]);
  expect(readdirSync(join(folder, "out/.results")).filter((name) => name.endsWith(".json"))).toHaveLength(2);

  // Each row has its own variant's result: the deeper mitre is the better one.
  const [head, ...rows] = readFileSync(join(folder, "out/thesis-element-sweep/sweep.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  const levels = rows.map((row) => Number(row[head.indexOf("openems_worst_s11_db")]));
  expect(levels[1]).toBeLessThan(Math.min(levels[0] - 3, -20));
  const alone = patchfab(
    ["simulate", "thesis-element", "--part", "bend", ...sets("network.mitre=0.6"), ...ON_SLURM, "--json"],
    folder,
    env,
  );
  expect([JSON.parse(alone.stdout).s11.worst, solves().length]).toEqual([levels[1], 4]);
});

test("tune finds the mitre of a bend, with each solve on the cluster", () => {
  const folder = scratch();
  const { solves, env } = watchedSolver();
  const args = ["--keys", "network.mitre", "--up-to", "bend", ...ON_SLURM, "--out", "a.yaml"];
  expect(patchfab(["tune", "thesis-8x2", ...sets("network.mitre=0.35"), ...args], folder, env)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("the target of -25 dB is met"),
  });
  expect(new Set(solves().map(([array]) => Number(array))).size).toBe(solves().length);
  expect(solves().length).toBeGreaterThan(1);
  // Douville and James's formula gives 0.55 for a line of these proportions, and the normal mesh 0.6.
  const { parameters } = JSON.parse(patchfab(["check", "a.yaml", "--json"], folder).stdout);
  expect(Math.abs(parameters.network.mitre - 0.6)).toBeLessThan(0.1);
});

test("a task that always fails ends the command with its last words, and a wrong partition with Slurm's", () => {
  const folder = scratch();
  const { env } = watchedSolver("broken");
  const args = ["simulate", "thesis-element", "--part", "element", ...ON_SLURM];
  expect(patchfab(args, folder, env)).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/1 of 1 tasks failed or were cancelled 3 times[\s\S]*no memory left/),
  });
  expect(patchfab(args, folder, { ...env, SBATCH_PARTITION: "other" })).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/invalid partition[\s\S]*SBATCH_PARTITION/i),
  });
});

test("more tasks than MaxArraySize go out as several arrays, and the user's defaults for squeue hide none of them", async () => {
  const { env } = watchedSolver("hang");
  const args = ["sweep", "thesis-element", "--vary", "network.mitre=0.3,0.4,0.5", "--simulate", "bend", "--no-predict"];
  const profile = { SQUEUE_PARTITION: "other", SQUEUE_STATES: "SUSPENDED", SBATCH_WAIT: "1" };
  const child = inBackground([...args, ...ON_SLURM], scratch(), { ...env, ...profile });
  onTestFinished(() => slurm.command("scancel", `--user=${userInfo().username}`));
  await until(() => /tasks finished|patchfab:/.test(child.said));
  expect(child.said.match(/^Slurm.*|^patchfab.*/gm)).toEqual([
    expect.stringMatching(/^Slurm job \d+: 4 tasks$/),
    expect.stringMatching(/^Slurm job \d+: 2 tasks$/),
    expect.stringMatching(/^Slurm: 0 of 6 tasks finished/),
  ]);
});

test("a task whose last file shows late, as over NFS, is waited for and not sent again", async () => {
  const folder = scratch();
  const { bin, env } = watchedSolver();
  const touch = '#!/bin/sh\ncase $1 in */port1/finished) : > "$1.late" ;; *) : > "$1" ;; esac\n';
  writeFileSync(join(bin, "touch"), touch, { mode: 0o755 });
  const child = inBackground(["simulate", "thesis-element", "--part", "bend", ...ON_SLURM], folder, env);
  const closed = once(child, "close");
  await until(() => /for the files|sent again|patchfab:/.test(child.said));
  expect(child.said).toContain("for the files");
  const late = readdirSync(folder, { recursive: true }).find((path) => path.endsWith(".late"));
  renameSync(join(folder, late), join(folder, late.replace(".late", "")));
  expect([(await closed)[0], child.said]).toEqual([0, expect.not.stringContaining("sent again")]);
});

test("the built-in engine solves on the cluster without openEMS, to the same figures as here", () => {
  const { solves, env } = watchedSolver("broken");
  const args = ["simulate", "thesis-element", "--part", "bend", "--quality", "coarse", "--json"];
  const [there, here] = [["--on", "slurm"], []].map((flags) => patchfab([...args, ...flags], scratch(), env));
  expect(there.stderr).toMatch(/Slurm job \d+: 2 tasks/);
  const { seconds, ...figures } = JSON.parse(here.stdout);
  expect([JSON.parse(there.stdout), figures.engine, solves()]).toMatchObject([figures, "builtin", []]);
});
