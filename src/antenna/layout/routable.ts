import type { BoardSection, Design, Given } from "../../schema/schema.ts";

/** What routing and drawing a feed read, which is known before the connector and the box are. */
export type Routable = Pick<Design, "frequency" | BoardSection | "array" | "element" | "network" | "rules"> &
  Pick<Given, "coupon" | "stackup"> & { readonly board: Pick<Design["board"], "feed_edge"> };
