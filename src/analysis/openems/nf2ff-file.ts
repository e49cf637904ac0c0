// The HDF5 file that openEMS's nf2ff program writes.
import { InputError, messageOf } from "../../base/errors.ts";
import { item, range } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";
import type { Field } from "../../base/rf/polarization.ts";
import type { JobFolder } from "../full-wave/plan.ts";

/** How many values of θ and of φ a request asked for, and at how many frequencies. */
export interface Extent {
  readonly thetas: number;
  readonly phis: number;
  readonly frequencies?: number;
}

/** A table's numbers row by row, with a complex number's two parts side by side. */
type TableAt = (path: string, rows: number, columns: number) => number[] | undefined;

function partsOf(tableAt: TableAt, field: string, { thetas, phis }: Extent, frequency: number): Complex[] {
  const path = `/nf2ff/${field}/FD/f${frequency}`;
  // Up to openEMS 0.0.36: two real tables, with a row for each φ.
  const real = tableAt(`${path}_real`, phis, thetas);
  const imaginary = tableAt(`${path}_imag`, phis, thetas);
  if (real && imaginary) return real.map((part, index) => [part, item(imaginary, index)]);
  // From 0.37: one complex table, with a row for each θ.
  const parts = tableAt(path, thetas, phis);
  if (parts?.length !== 2 * thetas * phis) throw new Error(`it has no ${field} at ${thetas} by ${phis} angles`);
  return range(phis).flatMap((phi) =>
    range(thetas).map((theta): Complex => {
      const at = 2 * (theta * phis + phi);
      return [item(parts, at), item(parts, at + 1)];
    }),
  );
}

async function parse(bytes: Uint8Array, extent: Extent): Promise<Field[]> {
  const { default: hdf5 } = await import("h5wasm");
  const library = await hdf5.ready;
  // Otherwise a damaged file prints the library's stack.
  library.activate_throwing_error_handler();
  library.FS.writeFile("far-field.h5", bytes);
  const file = new hdf5.File("far-field.h5", "r");
  try {
    const paths = new Set(file.paths());
    const tableAt: TableAt = (path, rows, columns) => {
      const entry = paths.has(path.slice(1)) ? file.get(path) : undefined;
      if (!(entry instanceof hdf5.Dataset) || String(entry.shape) !== String([rows, columns])) return undefined;
      const { value } = entry;
      if (value instanceof Float64Array || value instanceof Float32Array) return [...value];
      return Array.isArray(value) ? value.flatMap((pair) => (Array.isArray(pair) ? pair.map(Number) : [])) : undefined;
    };
    const [theta = [], phi = []] = ["E_theta", "E_phi"].map((field) =>
      range(extent.frequencies ?? 1).flatMap((frequency) => partsOf(tableAt, field, extent, frequency)),
    );
    if (![...theta, ...phi].flat().every(Number.isFinite)) throw new Error("its fields are not finite");
    return theta.map((eTheta, index) => ({ theta: eTheta, phi: item(phi, index) }));
  } finally {
    file.close();
    library.FS.unlink("far-field.h5");
  }
}

/** The answer to the request `name`: peak fields at 1 m, in V/m, by frequency, then φ and then θ. */
export async function readFields(folder: JobFolder, run: string, name: string, extent: Extent): Promise<Field[]> {
  const place = `${run}/${name}.h5`;
  const refuse = (fault: string): InputError =>
    new InputError({ place, message: `${fault}; run \`nf2ff ${name}.xml\` in its folder, and read what that prints` });
  const bytes = folder(place);
  if (!bytes) throw refuse("is missing, so the solver did not finish");
  return parse(bytes, extent).catch((error: unknown) => {
    // The library's message is a stack that ends with the cause.
    const cause = item(messageOf(error).trim().split("\n"), -1).replace(/^\s*minor: /, "");
    throw refuse(`cannot be read as a far field (${cause})`);
  });
}
