import { InputError } from "../../base/errors.ts";
import { boundsOf, corners, distance, dot, type Nm, nm } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { INWARD } from "../../schema/schema-outline.ts";
import { atConnector } from "../elements/chosen.ts";
import { connectorOf, tipOf } from "../launches/chosen.ts";
import { fromPort, type Pose } from "../parts/part.ts";
import { bareFeed, drawFeed } from "./draw-feed.ts";
import { copperOf, patchesOf } from "./feed.ts";
import { atEdgeOf, strip, tipStretches } from "./launch.ts";
import type { Launch, Mounting, Plan } from "./model.ts";
import { dummyFeeds, type PortRoutes, routePorts } from "./port-groups.ts";
import { type EnteredRoute, withEntryKey } from "./route.ts";
import { routeFeed } from "./router.ts";
import { type Subarray, sitesOf, wholeArray } from "./sites.ts";

function refuseFarEdge({ board }: Design, { heading }: EnteredRoute): void {
  if (dot(heading, INWARD[board.feed_edge]) < 0)
    throw new InputError({
      key: "board.feed_edge",
      message:
        "lies opposite the feed's input, so the line would have to run round the antenna; write auto, and give the finished board half a turn",
    });
}

/** Between two connectors' grounds, a slit narrower than this is closed. */
const NARROWEST_SLIT = nm(1);

function contactWidthAt(port: Pose, all: readonly Pose[], usual: Nm): Nm {
  const distances = all.map((other) => Math.ceil(distance(other.at, port.at)) + 2);
  return Math.max(usual, ...distances.filter((apart) => apart < usual + NARROWEST_SLIT));
}

function routeEach(design: Design, subarrays: readonly Subarray[] = [wholeArray(design)]): PortRoutes {
  return { subarrays, routes: subarrays.map((subarray) => routeFeed(design, subarray)) };
}

/** Routes each subarray, has the boards sized round them all, and leads the inputs out to the feed edge. */
export function planAntenna(design: Design, mounting: Mounting, given?: readonly Subarray[]): Plan {
  const { subarrays, routes } = !given && hasPortGroups(design) ? routePorts(design) : routeEach(design, given);
  for (const route of routes) refuseFarEdge(design, route);
  const [bare, dummies] = [routes.map((route) => bareFeed(design, route)), dummyFeeds(design)];
  const elements = [...bare, ...dummies].flatMap((feed) => feed.elements);
  const network = copperOf([...bare, ...dummies]);
  const inputs = bare.map(({ input }) => input.at);
  const frame = mounting.frameAround(boundsOf(patchesOf(elements).flat()), boundsOf(network.flat()), inputs);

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
      contact: strip(port, contactWidthAt(port, ports, frame.landing.width), frame.landing.reach),
      fitted: ports.every((other) => other === port || distance(other.at, port.at) >= bodyWidth),
      tip,
      isNotched: false,
    };
  });
  const lead = tipStretches(tip, leadWidth);
  const feeds = launches.map(({ net, port }, index) =>
    drawFeed(design, withEntryKey(mounting.tongueKey, item(routes, index)), port, { net, lead }),
  );
  return { frame, sites: subarrays.flatMap(sitesOf), feeds, dummies, launches };
}
