import type { Design } from "../design/schema.ts";
import { linePort } from "../elements/chosen.ts";
import { boundsOf, NORTH, nm, point, sizeOf } from "../geometry/point.ts";
import { connectorOf, tipOf } from "../launches/chosen.ts";
import { item } from "../lists.ts";
import { teeStem } from "../parts/dividers.ts";
import { bendReach } from "../parts/lines.ts";
import { teeSizes } from "./dividers.ts";
import { drawFeed } from "./draw-feed.ts";
import { type Feed, obstaclesOf, partsOf, patchesOf } from "./feed.ts";
import { tipStretches } from "./launch.ts";
import type { Launch, Mounting, Plan } from "./model.ts";
import { type Route, withEntryKey } from "./route.ts";
import { routeFeed } from "./router.ts";
import { chainCentres, sitesOf, wholeArray } from "./sites.ts";
import { refuseHuge } from "./size-limit.ts";

/** The network alone, with the shortest lead that its first part needs. */
export function bareFeed(design: Design, route: Route): Feed {
  const { network } = design;
  const width = nm(network.line_width);
  const { way, end } = route;
  const toEnd =
    end.kind === "divider"
      ? teeStem(width, teeSizes(design, end))
      : end.kind === "chain"
        ? item(chainCentres(design, end.amplitudes), 0).x
        : 0;
  const lead = way.length === 1 && toEnd > 0 ? toEnd : bendReach(width, network.mitre);
  return drawFeed(design, route, linePort(design, point(item(way, 0).x, item(way, 0).y - lead), NORTH));
}

/** Routes each subarray, has the boards sized round them all, and leads the inputs out along a tongue. */
export function planAntenna(design: Design, mounting: Mounting, subarrays = [wholeArray(design)]): Plan {
  const routes = subarrays.map((subarray) => routeFeed(design, subarray));
  const bare = routes.map((route) => bareFeed(design, route));
  const elements = bare.flatMap((feed) => feed.elements);
  const network = [
    ...partsOf({ feeds: bare }).map(({ outline }) => outline),
    ...elements.flatMap((element) => obstaclesOf(element, element.part.entry.layer)),
  ];
  const inputs = bare.map(({ input }) => input.at.x);
  const frame = mounting.frameAround(boundsOf(patchesOf(elements).flat()), boundsOf(network.flat()), inputs);
  refuseHuge(...sizeOf(frame.body));

  const tongue = item(frame.tongues, 0);
  const [half, tip] = [Math.min(...inputs) - tongue.left, tipOf(design, design.network.line_width)];
  const launches = subarrays.map(({ net }, index): Launch => {
    const x = item(inputs, index);
    return {
      net,
      port: linePort(design, point(x, tongue.bottom), NORTH),
      contact: { ...tongue, left: x - half, right: x + half },
      fitted: inputs.every((other, at) => at === index || Math.abs(other - x) >= nm(connectorOf(design).bodyWidth)),
      tip,
      isNotched: false,
    };
  });
  const lead = tipStretches(tip, design.network.line_width);
  const feeds = launches.map(({ net, port }, index) =>
    drawFeed(design, withEntryKey(mounting.tongueKey, item(routes, index)), port, { net, lead }),
  );
  return { frame, sites: subarrays.flatMap(sitesOf), feeds, launches };
}
