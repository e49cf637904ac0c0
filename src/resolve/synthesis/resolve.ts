import { groupShapeIn, topologyAskedBy } from "../../antenna/compile/lattice.ts";
import { hasSecondGroup } from "../../antenna/compile/second-group.ts";
import type { Connector } from "../../antenna/launches/kind.ts";
import { launcherOf } from "../../antenna/launches/launcher.ts";
import { InputError } from "../../base/errors.ts";
import { decimal, radians, round } from "../../base/numbers.ts";
import { defaultsOf } from "../../schema/declaration.ts";
import { type Found, withFound } from "../../schema/knob.ts";
import { refuseThicknessInMil } from "../../schema/physical-limits.ts";
import { commonSchema, type Design, STEEPEST_TILT, withDefaults } from "../../schema/schema.ts";
import type { BoardChoices } from "./board.ts";
import { bandwidthOf } from "./board.ts";
import { complete } from "./complete.ts";
import { arrayOf, type GivenDesign } from "./copper.ts";
import { resolveCoupon } from "./coupon.ts";
import { resolveFixture } from "./fixture.ts";
import { networkImpedance } from "./impedance.ts";
import { resolveConnector, resolveLaunch, withTransition } from "./launch.ts";
import { resolveOutline } from "./outline.ts";
import { portSpacing } from "./ports.ts";
import { procedureFor } from "./procedures.ts";
import { resolveRadome } from "./radome.ts";
import { resolveSecondGroup } from "./second-group.ts";

/** All that a design is computed from. It is plain data, for the studio's worker. */
export interface Brief extends BoardChoices {
  readonly given: GivenDesign;
}

function refuseContradictions(given: GivenDesign): void {
  if ((given.bandwidth ?? 0) > 0.3 * given.frequency) {
    throw new InputError({
      key: "bandwidth",
      message: `${given.bandwidth} GHz is over 30 % of the frequency, which no patch covers; did you mean ${given.bandwidth} MHz?`,
    });
  }
  const misfit = topologyAskedBy("network.topology", given.network.topology)?.misfit(groupShapeIn(given));
  if (misfit) throw new InputError({ key: "network.topology", message: misfit });
  const { tilt_x, tilt_y } = withDefaults("array", given.array);
  if (Math.hypot(Math.sin(radians(tilt_x)), Math.sin(radians(tilt_y))) > Math.sin(radians(STEEPEST_TILT)) + 1e-9)
    throw new InputError({
      key: "array.tilt_y",
      message: `with array.tilt_x puts the beam over ${STEEPEST_TILT}° from broadside, where a patch hardly radiates; reduce one of them`,
    });
  if (given.ground.coplanar && given.ground.vias === false)
    throw new InputError({
      key: "ground.vias",
      message: "a pour without vias would resonate; set ground.coplanar to false too, or remove this",
    });
}

/** A connector on the edge joins the two faces' grounds through its body. */
function refuseUnjoinedGround({ face }: Connector, ground: Design["ground"]): void {
  if (face?.hasGround && !ground.vias)
    throw new InputError({
      key: "launcher.connector",
      message:
        "needs vias from the ground beside the line to the plane; set ground.vias to true, or choose an edge connector such as sma",
    });
}

/** Takes what was left out from `found`, or else from closed forms. A given value is never changed. */
export function resolveDesign(brief: Brief, found: Found = {}): Design {
  const solved = withFound(brief.given, found);
  const procedure = procedureFor(solved);
  refuseContradictions(solved);
  procedure.refuseGiven(solved);
  const boards = procedure.boards(solved, brief);
  for (const section of ["patch_board", "feed_board"] as const)
    refuseThicknessInMil(section, boards[section], solved.frequency);
  const given = { ...solved, network: { ...solved.network, impedance: networkImpedance(brief.given, boards) } };
  const { frequency } = given;
  const { feed_board, patch_board, rules } = boards;
  const connector = launcherOf(
    resolveConnector(given.launcher, rules.drill_step, (key) => brief.givenKeys.includes(key)),
  );
  procedure.refuseConnector(given, connector);
  const copper = procedure.drawableCopper(given, boards);
  const { array, element, ground } = copper;
  refuseUnjoinedGround(connector, ground);
  const unsized = withTransition(
    given,
    { ...arrayOf(given, boards, copper), ground, launcher: connector },
    brief.givenKeys,
  );
  const minWall = withDefaults("fixture", given.fixture).min_wall;
  const launched = {
    ...unsized,
    launcher: resolveLaunch(given.launcher, unsized, minWall, procedure.isNotched(given)),
  };
  const { launcher } = launched;
  const isNamed = brief.givenKeys.some((key) => key === "launcher.connector" || key === "launcher.style");
  const fixture = resolveFixture(given.fixture, {
    ...launched,
    board: given.board,
    radome: given.radome,
    hasPortRow: procedure.hasPortRow(given),
    isChosenForBox: !isNamed && procedure.suitsBox(given),
  });
  const port_spacing = given.network.port_spacing ?? portSpacing(launched, launcher, fixture, hasSecondGroup(given));
  const { format, waive, tuned, stale } = { ...defaultsOf(commonSchema.shape), ...given };
  const design: Design = {
    format,
    name: given.name ?? "antenna",
    description: given.description ?? `${procedure.title(array)} at ${decimal(frequency)} GHz`,
    frequency,
    bandwidth: given.bandwidth ?? round(bandwidthOf(given), 4),
    array,
    stackup: complete("stackup", given.stackup),
    feed_board,
    patch_board,
    element,
    second_group: resolveSecondGroup(given, boards),
    network: { ...copper.network, port_spacing },
    coupon: resolveCoupon(given.coupon, launched, fixture),
    ground,
    board: resolveOutline(given, launched, fixture),
    launcher: launcher.sizes,
    fixture,
    radome: resolveRadome(given.radome, frequency, fixture),
    rules,
    targets: given.targets,
    waive: [...waive],
    tuned: [...tuned],
    sized_for: given.sized_for ?? {},
    stale: [...stale],
  };
  procedure.refuseResolved(design);
  return design;
}
