import type { Antenna } from "../../antenna/layout/antenna.ts";
import { PRODUCT } from "../../base/product.ts";

/** What ties each file to its design. */
export interface Stamp {
  readonly name: string;
  readonly stem: string;
  readonly hash: string;
  /** Written with --force although a rule failed. */
  readonly forced: boolean;
}

export const NOT_FOR_MANUFACTURE = "NOT FOR MANUFACTURE: this design breaks its rules";

export function stampOf({ identity: { name, stem, hash } }: Antenna, forced: boolean): Stamp {
  return { name, stem, hash, forced };
}

/** Plain ASCII lines for a file's header comment. */
export function stampLines({ stem, hash, forced }: Stamp): string[] {
  return [`${stem} design ${hash} by ${PRODUCT.name} ${PRODUCT.version}`, ...(forced ? [NOT_FOR_MANUFACTURE] : [])];
}

/** In the form of an RFC 4122 version 4 GUID, but the same for the same seed. */
export function guidFrom(hex: string): string {
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** Replaces each UTF-16 unit that `unsafe` matches by its hexadecimal code between `open` and `close`. */
export function hexEscaped(text: string, unsafe: RegExp, open: string, close = ""): string {
  return text.replace(
    unsafe,
    (unit) => `${open}${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}${close}`,
  );
}

/** Gives a STEP file a header that names the design. OpenCascade's own carries the clock time. */
export function stampedStep(step: string, name: string, stamp: Stamp): string {
  const header = [
    `FILE_DESCRIPTION((${stampLines(stamp)
      .map((line) => `'${line}'`)
      .join(",")}),'2;1');`,
    `FILE_NAME('${name}','1970-01-01T00:00:00',(''),(''),'','${PRODUCT.name} ${PRODUCT.version}','');`,
  ];
  return step.replace(/FILE_DESCRIPTION[\s\S]*?(?=FILE_SCHEMA)/, () => `${header.join("\n")}\n`);
}
