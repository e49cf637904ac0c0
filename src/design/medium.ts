import type { Substrate } from "../rf/constants.ts";
import type { LineModel, Medium } from "../rf/microstrip.ts";
import type { Design, Laminate } from "./schema.ts";

export function feedMedium(design: Pick<Design, "frequency" | "feed_board">, model: LineModel): Medium {
  return { substrate: design.feed_board, frequency: design.frequency, model };
}

/** The patch laminate and the air under it, as the one laminate that has the same capacitance. */
export function patchSubstrate({ permittivity, thickness, copper }: Laminate, airGap: number): Substrate {
  return {
    copper,
    thickness: thickness + airGap,
    permittivity: (thickness + airGap) / (thickness / permittivity + airGap),
  };
}
