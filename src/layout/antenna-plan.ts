import type { Design } from "../design/schema.ts";
import { boundsOf, NORTH, nm, point } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { teeStem } from "./divider-shapes.ts";
import { teeSizes } from "./dividers.ts";
import { elementsOf, slotsOf } from "./elements.ts";
import { drawFeed, type Feed } from "./feed.ts";
import { leadOf } from "./footprint.ts";
import { planFrame } from "./frame.ts";
import type { Plan } from "./model.ts";
import { mainTongue } from "./outline.ts";
import { bendReach } from "./parts.ts";
import { governedBy, type Route } from "./route.ts";
import { routeFeed } from "./router.ts";

/** The network alone, with the shortest lead that its first part needs. */
export function bareFeed(design: Design, route: Route): Feed {
  const { element, network } = design;
  const width = nm(network.line_width);
  const { way, end } = route;
  const toPatch = nm(element.patch_length / 2 + element.match_length);
  const lead =
    way.length === 1 && end.kind === "divider"
      ? teeStem(width, teeSizes(design, end))
      : way.length === 1 && element.feed !== "aperture"
        ? toPatch
        : bendReach(width, network.mitre);
  return drawFeed(design, route, { at: point(item(way, 0).x, item(way, 0).y - lead), heading: NORTH, width });
}

/** Routes the array, sizes the board round it, and leads its input out along a tongue. */
export function planAntenna(design: Design): Plan {
  const route = routeFeed(design);
  const bare = bareFeed(design, route);
  const elements = elementsOf(design, bare);
  const network = boundsOf([...bare.parts.map(({ outline }) => outline), ...slotsOf(elements)].flat());
  const frame = planFrame(design, boundsOf(elements.flatMap(({ patch }) => patch)), network, bare.input.at.x);
  const contact = mainTongue(frame);
  const port = { ...bare.input, at: point(bare.input.at.x, contact.bottom) };
  return {
    frame,
    launches: [{ port, contact, fitted: true }],
    feed: drawFeed(design, governedBy("fixture.ledge_length", route), port, leadOf(design)),
  };
}
