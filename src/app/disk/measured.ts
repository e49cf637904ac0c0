import type { Network, Trace } from "../../analysis/result/s-parameters.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { InputError } from "../../base/errors.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { readOnePort, readTouchstone } from "../../output/formats/touchstone.ts";
import { readText } from "./files.ts";

/** A network analyser's file, referred to `impedance`. For a one-port, the file's first port is taken, at 50 Ω. */
export function readMeasurement(
  path: string,
  { frequency }: Pick<Antenna, "frequency" | "bandwidth">,
  ports: number,
  impedance?: number,
): Network {
  const text = readText(path);
  if (text === undefined)
    throw new InputError({ place: "--measured", message: `there is no file ${path}; check the path` });
  const onePort = ({ frequencies, values }: Trace): Network => ({ frequencies, s: [[values]] });
  const network = ports === 1 ? onePort(readOnePort(text, path)) : readTouchstone(text, path, impedance);
  const low = item(network.frequencies, 0);
  const high = item(network.frequencies, -1);
  if (frequency >= low && frequency <= high) return network;
  throw new InputError({
    place: path,
    message: `spans ${decimal(low, 9)} to ${decimal(high, 9)} GHz, which leaves out ${decimal(frequency, 9)} GHz; check the file, and the unit on its # line`,
  });
}
