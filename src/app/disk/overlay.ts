// Views of the disk for the loader.
import { resolve } from "node:path";
import type { Files } from "../../resolve/load/library.ts";
import { diskFiles } from "./files.ts";

/** The disk, with this text in place of one file, which need not exist. */
export function filesWith(path: string, text: string): Files {
  const file = resolve(path);
  return { ...diskFiles, read: (other) => (resolve(other) === file ? text : diskFiles.read(other)) };
}

/** Texts by the path that they were read under; undefined where there was no file. */
export type Snapshot = Map<string, string | undefined>;

/** Reads each file once, into `snapshot`, so that a later change on the disk is not seen. */
export function snapshotFiles(snapshot: Snapshot, files: Files = diskFiles): Files {
  const read = (path: string): string | undefined => {
    if (!snapshot.has(path)) snapshot.set(path, files.read(path));
    return snapshot.get(path);
  };
  return { ...files, read };
}
