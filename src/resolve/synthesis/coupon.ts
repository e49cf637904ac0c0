import { launcherOf } from "../../antenna/launches/launcher.ts";
import { InputError } from "../../base/errors.ts";
import { roundUpTo } from "../../base/numbers.ts";
import { isOnTray } from "../../schema/derived.ts";
import type { CouponSizes, Design, FixtureSizes, Given } from "../../schema/schema.ts";
import { withDefaults } from "../../schema/schema.ts";
import { complete } from "./complete.ts";
import type { Launched } from "./launch.ts";
import { gripLead } from "./launch.ts";

export function resolveCoupon(
  given: Given["coupon"],
  { launcher, network }: Launched,
  fixture: FixtureSizes,
): CouponSizes {
  const { kind, outputs } = withDefaults("coupon", given);
  const { bodyWidth, grip, face } = launcher;
  const body = face ? fixture.ledge_width : bodyWidth;
  const lead = grip ? gripLead(launcher, network.line_width, grip) : fixture.ledge_length + 8;
  const port_spacing = given.port_spacing ?? roundUpTo(body + 1, 1);
  const levels = kind === "divider" ? Math.ceil(Math.log2(outputs)) : 0;
  // At a corner, two connectors' bodies must pass each other.
  const across =
    kind === "divider"
      ? (outputs - 1) * port_spacing + body + 4
      : kind === "bend-90"
        ? body + 2 * lead
        : body + (kind === "bend-45" ? 8 : 4);
  return complete("coupon", {
    length: roundUpTo(kind === "bend-90" ? across : 2 * lead + Math.max(4, levels * network.level_spacing), 1),
    width: roundUpTo(across + (fixture.enabled ? 4 * fixture.screw_margin : 0), 1),
    port_spacing,
    ...given,
  });
}

export function refuseCouponMisfit({ coupon: { kind }, fixture, launcher }: Design): void {
  const { face } = launcherOf(launcher);
  if (fixture.enabled && kind !== "thru") {
    throw new InputError({
      key: "coupon.kind",
      message: "only a thru has a box; set fixture.enabled to false, and launcher.connector to auto",
    });
  }
  if (isOnTray(fixture))
    throw new InputError({
      key: "fixture.enabled",
      message:
        "gives a coupon a box, which takes a glass bead or an end launch; set it to false, or fixture.kind and launcher.connector to auto",
    });
  if (face && face.setback > 0)
    throw new InputError({
      key: "launcher.connector",
      message:
        "ends the line inside the board, but a coupon's lines run to its edges; choose an edge connector, or none without launcher.setback",
    });
}
