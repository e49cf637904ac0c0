import { type Content, zipOf } from "../formats/zip.ts";

/** A path inside the package, and what goes there. */
export type Output = readonly [path: string, content: Content];

/** Keeps slow work between builds. */
export interface Cache {
  get(key: string): string | undefined;
  put(key: string, text: string): void;
}

/** The files in a folder, and the same in a zip of that name. */
export function folderAndZip(folder: string, files: ReadonlyMap<string, Content>): Output[] {
  return [
    ...[...files].map(([name, content]): Output => [`${folder}/${name}`, content]),
    [`${folder}.zip`, zipOf(files)],
  ];
}
