// The one place where the output tells an antenna from a test coupon.
import type { RadiatingForm } from "../antenna/layout/antenna.ts";
import type { Layout } from "../antenna/layout/model.ts";

/** Registers a check, or a part of a report or package, as one about the elements. A coupon gets `forCoupon`, or nothing. */
export function needsElements<Input extends { readonly layout: Layout }, Item>(
  forAntenna: (input: Input, form: RadiatingForm) => Item[],
  forCoupon: (input: Input) => Item[] = () => [],
): (input: Input) => Item[] {
  return (input) => {
    const { radiating } = input.layout.antenna.form;
    return radiating ? forAntenna(input, radiating) : forCoupon(input);
  };
}
