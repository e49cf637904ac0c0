import type { Design } from "../design/schema.ts";
import { INWARD } from "../design/schema-outline.ts";
import { atConnector, linePort } from "../elements/chosen.ts";
import { InputError } from "../errors.ts";
import { boundsOf, corners, distance, dot, moved, nm, sizeOf } from "../geometry/point.ts";
import { connectorOf, tipOf } from "../launches/chosen.ts";
import { item } from "../lists.ts";
import { fromPort } from "../parts/part.ts";
import { drawFeed, shortestLead } from "./draw-feed.ts";
import { type Feed, obstaclesOf, partsOf, patchesOf } from "./feed.ts";
import { atEdgeOf, strip, tipStretches } from "./launch.ts";
import type { Launch, Mounting, Plan } from "./model.ts";
import { type EnteredRoute, withEntryKey } from "./route.ts";
import { routeFeed } from "./router.ts";
import { sitesOf, wholeArray } from "./sites.ts";
import { refuseHuge } from "./size-limit.ts";

/** The network alone, with the shortest lead that its first part needs. */
export function bareFeed(design: Design, route: EnteredRoute): Feed {
  const start = moved(item(route.way, 0), route.heading, -shortestLead(design, route));
  return drawFeed(design, route, linePort(atConnector(design), start, route.heading));
}

function refuseFarEdge({ board }: Design, { heading }: EnteredRoute): void {
  if (dot(heading, INWARD[board.feed_edge]) < 0)
    throw new InputError({
      key: "board.feed_edge",
      message:
        "lies opposite the feed's input, so the line would have to run round the antenna; write auto, and give the finished board half a turn",
    });
}

/** Routes each subarray, has the boards sized round them all, and leads the inputs out to the feed edge. */
export function planAntenna(design: Design, mounting: Mounting, subarrays = [wholeArray(design)]): Plan {
  const routes = subarrays.map((subarray) => routeFeed(design, subarray));
  for (const route of routes) refuseFarEdge(design, route);
  const bare = routes.map((route) => bareFeed(design, route));
  const elements = bare.flatMap((feed) => feed.elements);
  const network = [
    ...partsOf({ feeds: bare }).map(({ outline }) => outline),
    ...elements.flatMap((element) => obstaclesOf(element, element.part.entry.layer)),
  ];
  const inputs = bare.map(({ input }) => input.at);
  const frame = mounting.frameAround(boundsOf(patchesOf(elements).flat()), boundsOf(network.flat()), inputs);
  refuseHuge(...sizeOf(frame.body));

  const extent = boundsOf([frame.lineBody ?? frame.body, ...frame.tongues].flatMap(corners));
  const ports = bare.map(({ input }) => ({ ...input, ...atEdgeOf(extent, input) }));
  const setback = nm(connectorOf(design).face?.setback ?? 0);
  const leadWidth = atConnector(design).network.line_width;
  const [bodyWidth, tip] = [nm(connectorOf(design).bodyWidth), tipOf(design, leadWidth)];
  const launches = subarrays.map(({ net }, index): Launch => {
    const port = item(ports, index);
    return {
      net,
      port: { ...port, at: fromPort(port, setback, 0) },
      setback,
      contact: strip(port, frame.landing.width, frame.landing.reach),
      fitted: ports.every((other) => other === port || distance(other.at, port.at) >= bodyWidth),
      tip,
      isNotched: false,
    };
  });
  const lead = tipStretches(tip, leadWidth);
  const feeds = launches.map(({ net, port }, index) =>
    drawFeed(design, withEntryKey(mounting.tongueKey, item(routes, index)), port, { net, lead }),
  );
  return { frame, sites: subarrays.flatMap(sitesOf), feeds, launches };
}
