import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { readMeasurement } from "../disk/measured.ts";
import { EnvironmentError, InputError, messageOf } from "../errors.ts";
import { planOf } from "../fixture/mounting.ts";
import { settingEntries } from "../load/entries.ts";
import { studioServer } from "../studio/server.ts";
import { Session } from "../studio/session.ts";
import type { DesignOptions, MeasuredOptions, StoreOptions } from "./options.ts";
import { EXIT, print, tell } from "./terminal.ts";

export async function studio(
  reference: string,
  options: DesignOptions & StoreOptions & MeasuredOptions & { readonly port?: string },
): Promise<number> {
  const port = Number(options.port ?? 0);
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError({ place: "--port", message: `"${options.port}" is no port; give a number up to 65535` });
  const edits = Object.fromEntries(
    options.set
      .flatMap(settingEntries)
      .map(({ key, written }) => [key, typeof written === "string" ? written : JSON.stringify(written)]),
  );
  const session = new Session(reference);
  const { design } = session.load(edits);
  const measured =
    options.measured === undefined
      ? undefined
      : readMeasurement(options.measured, design, planOf(design).launches.length);
  const server = studioServer(session, edits, options.results, measured).listen(port, "127.0.0.1");
  await once(server, "listening").catch((error: unknown) => {
    throw new EnvironmentError(`cannot listen on port ${port}: ${messageOf(error)}. Choose another with --port.`);
  });
  print(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  tell("Open that address in a browser. Ctrl-C stops the studio.");
  await once(server, "close");
  return EXIT.done;
}
