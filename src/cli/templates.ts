import { writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { parse } from "yaml";
import { didYouMean } from "../design/nearest.ts";
import { diskFiles, errorCode } from "../disk/files.ts";
import { EnvironmentError, InputError, messageOf } from "../errors.ts";
import { findShipped, looksLikePath, shippedFiles, writtenFor } from "../load/library.ts";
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

export function init(first?: string, second?: string): number {
  const onlyFile = first !== undefined && second === undefined && looksLikePath(first);
  const [name, path] = onlyFile ? [DEFAULT_TEMPLATE, first] : [first ?? DEFAULT_TEMPLATE, second ?? "antenna.yaml"];
  const template = findShipped(diskFiles, "designs", name);
  if (!template) {
    const known = shippedFiles(diskFiles, "designs").map((file) => file.name);
    throw new InputError({
      message: `there is no template "${name}"${didYouMean(name, known)} patchfab templates lists them`,
    });
  }
  // Without a name of its own the design takes its file's, and so its own output folder.
  const text = (diskFiles.read(template.path) ?? "").replace(/^name:.*\n/m, "");
  try {
    writeFileSync(path, extname(path).toLowerCase() === ".json" ? `${JSON.stringify(parse(text), null, 2)}\n` : text, {
      flag: "wx",
    });
  } catch (error) {
    if (errorCode(error) === "EEXIST")
      throw new InputError({ place: path, message: "exists already and was left as it is; give another file name" });
    throw new EnvironmentError(`cannot write ${path}: ${messageOf(error)}`);
  }
  print(
    `Wrote ${path} from ${template.name}. Edit it, then run: patchfab build ${basename(path).includes(" ") ? `"${path}"` : path}`,
  );
  return EXIT.done;
}
