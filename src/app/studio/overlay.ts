import type { Files } from "../../resolve/load/library.ts";
import { diskFiles } from "../disk/files.ts";

/** The disk, with this text in place of one file. */
export function filesWith(path: string, text: string): Files {
  return { ...diskFiles, read: (other) => (other === path ? text : diskFiles.read(other)) };
}
