import type { Mm } from "../../base/lengths.ts";
import type { BondedStack } from "../../schema/schema.ts";

/** How a board is bought from the chosen fab. */
export interface Order {
  /** The bonded stack that it is made on, as the design gives it. Without one, it is a laminate clad with copper. */
  readonly stack?: BondedStack;
  /** The thickness on the order form, of a board that is sold by its finished thickness. */
  readonly soldThickness?: Mm;
  /** The core that such a board comes with. */
  readonly deliveredCore?: Mm;
  /** Its thickness in the words of the order. */
  readonly thicknessText: string;
  /** Its layers in the words of the order. */
  readonly layersText: string;
  /** Whether the fab is known to offer it. */
  readonly isListed: boolean;
  /** What to tell the fab, and which of its services to choose. */
  readonly instruction: string;
}
