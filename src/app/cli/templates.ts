import { existsSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { parse } from "yaml";
import { EnvironmentError, InputError, messageOf } from "../../base/errors.ts";
import { findShipped, looksLikePath, shippedFiles, writtenFor } from "../../resolve/load/library.ts";
import { didYouMean } from "../../schema/nearest.ts";
import { diskFiles, errorCode } from "../disk/files.ts";
import type { RequirementOptions } from "./init-requirements.ts";
import { EXIT, print, printJson, printRows } from "./terminal.ts";

const DEFAULT_TEMPLATE = "thesis-8x2";

export function templates(options: { readonly json?: boolean }): number {
  const list = shippedFiles(diskFiles, "designs").map(({ name, entries }) => ({
    name,
    description: String(writtenFor(entries, "description")),
  }));
  if (options.json) printJson(list);
  else printRows(list.map(({ name, description }) => [name, description]));
  return EXIT.done;
}

function refuseExisting(path: string): InputError {
  return new InputError({ place: path, message: "exists already and was left as it is; give another file name" });
}

/** `origin` follows the file's name in the message. */
function writeDesign(path: string, text: string, origin: string): number {
  try {
    writeFileSync(path, extname(path).toLowerCase() === ".json" ? `${JSON.stringify(parse(text), null, 2)}\n` : text, {
      flag: "wx",
    });
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw refuseExisting(path);
    throw new EnvironmentError(`cannot write ${path}: ${messageOf(error)}`);
  }
  print(
    `Wrote ${path}${origin}. Edit it, then run: patchfab build ${basename(path).includes(" ") ? `"${path}"` : path}`,
  );
  return EXIT.done;
}

function initFromTemplate(name: string, path: string): number {
  const template = findShipped(diskFiles, "designs", name);
  if (!template) {
    const known = shippedFiles(diskFiles, "designs").map((file) => file.name);
    throw new InputError({
      message: `there is no template "${name}"${didYouMean(name, known)} patchfab templates lists them`,
    });
  }
  // Without a name of its own the design takes its file's, and so its own output folder.
  const text = (diskFiles.read(template.path) ?? "").replace(/^name:.*\n/m, "");
  return writeDesign(path, text, ` from ${template.name}`);
}

export async function init(
  first: string | undefined,
  second: string | undefined,
  options: RequirementOptions,
): Promise<number> {
  const onlyFile = first !== undefined && second === undefined && looksLikePath(first);
  const [name, path] = onlyFile ? [undefined, first] : [first, second ?? "antenna.yaml"];
  if (Object.keys(options).length === 0) return initFromTemplate(name ?? DEFAULT_TEMPLATE, path);
  if (name !== undefined)
    throw new InputError({
      message: `"${name}" is taken for a template, which has its own frequency and fab; leave it out, or end the file's name with .yaml`,
    });
  // Before the search, which can take a minute.
  if (existsSync(path)) throw refuseExisting(path);
  const { text, summary } = await (await import("./init-requirements.ts")).designFromRequirements(options, path);
  return writeDesign(path, text, `: ${summary}`);
}
