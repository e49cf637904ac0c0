import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { compile } from "../../antenna/compile/antenna.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import { EnvironmentError, InputError, messageOf, unlessRefused } from "../../base/errors.ts";
import { readMeasurement } from "../disk/measured.ts";
import type { DesignOptions } from "../library/loading.ts";
import type { Start } from "../studio/actions.ts";
import { editsOf } from "../studio/document.ts";
import { type Draft, loadDraft, textOf } from "../studio/draft.ts";
import { resizedEdits } from "../studio/resizing.ts";
import { studioServer } from "../studio/server.ts";
import { Session } from "../studio/session.ts";
import type { MeasuredOptions, StoreOptions } from "./options.ts";
import { EXIT, print, tell } from "./terminal.ts";

function resizedStart(draft: Draft): Pick<Start, "edits" | "beforeResize"> {
  const edits = unlessRefused(() => resizedEdits(draft));
  if (edits) return { edits, beforeResize: draft.edits };
  tell("Nothing was resized, since the design is refused. Mend it in the studio, and press Resize.");
  return { edits: draft.edits };
}

function measurementFor(draft: Draft, path: string): Start["measured"] {
  const antenna = unlessRefused(() => compile(loadDraft(draft).design));
  const plan = antenna && unlessRefused(() => planOf(antenna));
  return antenna && plan ? readMeasurement(path, antenna, plan.launches.length) : path;
}

/** A design that is refused opens too, since the form is where it is mended. */
export async function studio(
  reference: string,
  options: DesignOptions & StoreOptions & MeasuredOptions & { readonly port?: string },
): Promise<number> {
  const port = Number(options.port ?? 0);
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError({ place: "--port", message: `"${options.port}" is no port; give a number up to 65535` });
  const session = new Session(reference);
  const draft = session.draftOf({ edits: editsOf(options.set) });
  // This refuses an unknown key, which has no field to be mended in.
  textOf(draft);
  const start = options.resize ? resizedStart(draft) : { edits: draft.edits };
  const measured =
    options.measured === undefined ? undefined : measurementFor({ ...draft, edits: start.edits }, options.measured);
  const server = studioServer(session, { ...start, store: options.results, measured }).listen(port, "127.0.0.1");
  await once(server, "listening").catch((error: unknown) => {
    throw new EnvironmentError(`cannot listen on port ${port}: ${messageOf(error)}. Choose another with --port.`);
  });
  print(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  tell("Open that address in a browser. Ctrl-C stops the studio.");
  await once(server, "close");
  return EXIT.done;
}
