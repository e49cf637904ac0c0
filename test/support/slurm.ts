// A cluster of one node and one core on the loopback address, with its own key, ports and folders.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, userInfo } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { run } from "./outside.ts";
import { scratch } from "./product.ts";

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 100 });

export async function startSlurm() {
  const folder = scratch({ "state/.keep": "", "spool/.keep": "" });
  const node = hostname().split(".")[0];
  const { username } = userInfo();
  const at = (name) => join(folder, name);
  const [controllerPort, nodePort] = await freePorts(2);
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    at("slurm.conf"),
    `ClusterName=test
SlurmctldHost=${node}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${at("munge.socket")}
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
KillWait=1
MaxArraySize=4
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=${node} NodeAddr=127.0.0.1 CPUs=1
PartitionName=main Nodes=${node} Default=YES MaxTime=8 State=UP
`,
  );
  const env = { ...process.env, SLURM_CONF: at("slurm.conf"), PATH: `${process.env.PATH}:/usr/sbin` };
  const command = (program, ...args) => run(program, args, { env }).trim();
  const daemons = [];
  const start = (program, ...args) => {
    command(program, "-V");
    daemons.push(spawn(program, args, { env, stdio: "ignore" }));
  };
  const stop = async () => {
    for (const daemon of daemons.toReversed()) if (daemon.kill()) await once(daemon, "exit");
  };
  try {
    const files = ["key-file", "pid-file", "seed-file"].map((flag) => `--${flag}=${at(`munge.${flag.split("-")[0]}`)}`);
    start("munged", "--foreground", "--force", `--socket=${at("munge.socket")}`, ...files);
    await until(() => existsSync(at("munge.socket")));
    start("slurmctld", "-D");
    start("slurmd", "-D");
    await until(() => command("sinfo", "--noheader", "--format=%T") === "idle");
  } catch (error) {
    await stop();
    throw error;
  }
  return { conf: at("slurm.conf"), command, stop };
}
