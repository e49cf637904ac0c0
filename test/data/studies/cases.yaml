# Each is solved by `npm run figures -- studies`, and appears in the manual's table of that name.
bead-10ghz: { table: launches, part: launcher, quality: coarse, design: { frequency: 10, launcher: { connector: suhner-23-sk-50-0-52 } } }
bead-24ghz: { table: launches, part: launcher, quality: coarse, design: { extends: array-24ghz-4x4, launcher: { connector: suhner-23-sk-50-0-52 } } }
bead-28ghz: { table: launches, part: launcher, quality: coarse, design: { extends: array-28ghz-8x8, launcher: { connector: suhner-23-sk-50-0-52 } } }
bead-thesis: { table: launches, part: launcher, quality: normal, design: { extends: thesis-8x2 } }
bead-45ghz: { table: launches, part: launcher, quality: coarse, design: { frequency: 45 } }
bead-60ghz: { table: launches, part: launcher, quality: coarse, design: { extends: array-60ghz-4x2 } }
bead-77ghz: { table: launches, part: launcher, quality: coarse, design: { frequency: 77 } }
sma-5g8:
  table: launches
  part: launcher
  quality: normal
  design: { frequency: 5.8, element: { feed: inset }, patch_board: { material: FR-4, thickness: 1.53 }, launcher: { connector: sma } }
amphenol-5g8:
  table: launches
  part: launcher
  quality: coarse
  design: { frequency: 5.8, element: { feed: inset }, patch_board: { material: FR-4, thickness: 1.53 }, launcher: { connector: amphenol-132289 } }
end-launch-10ghz:
  table: launches
  part: launcher
  quality: coarse
  design: { frequency: 10, element: { feed: inset }, patch_board: { material: RO4350B, thickness: 0.762 }, launcher: { connector: end-launch } }
end-launch-24ghz:
  table: launches
  part: launcher
  quality: coarse
  design: { frequency: 24, element: { feed: inset }, patch_board: { material: RO4350B, thickness: 0.254 }, launcher: { connector: end-launch } }
end-launch-bonded-28ghz: { table: launches, part: launcher, quality: coarse, design: { extends: bonded-28ghz-4x4 } }
fine-end-launch-bonded-28ghz:
  table: launches
  part: launcher
  quality: coarse
  design: { extends: bonded-28ghz-4x4, launcher: { connector: southwest-1092-01a } }
end-launch-77ghz:
  table: launches
  part: launcher
  quality: coarse
  design: { frequency: 77, element: { feed: inset }, patch_board: { material: RO3003, thickness: 0.127 }, launcher: { connector: generic-1.0mm-end-launch } }

coupon-bend-90: { table: coupons, part: antenna, quality: normal, design: { extends: coupon-bend-90 } }
coupon-bend-45: { table: coupons, part: antenna, quality: normal, design: { extends: coupon-bend-45 } }
coupon-divider-20: { table: coupons, part: antenna, quality: normal, design: { extends: coupon-divider-20 } }
coupon-divider-simple: { table: coupons, part: antenna, quality: normal, design: { extends: coupon-divider-simple } }
coupon-divider-1-to-16:
  table: coupons
  part: antenna
  quality: coarse
  design: { extends: coupon-divider-1-to-16, coupon: { port_spacing: 5 } }
coupon-launcher-coplanar: { table: coupons, part: assembled, quality: coarse, design: { extends: coupon-launcher-coplanar } }
coupon-launcher-microstrip: { table: coupons, part: assembled, quality: coarse, design: { extends: coupon-launcher-microstrip } }

linear-5g8: { table: probes, part: assembled, quality: normal, design: { frequency: 5.8, element: { feed: probe } } }
right-hand-8ghz:
  table: probes
  part: assembled
  quality: normal
  design: { frequency: 8, array: { polarization: rhcp }, patch_board: { thickness: 1.575 }, element: { feed: probe } }
linear-8g2:
  table: probes
  part: assembled
  quality: normal
  design: { frequency: 8.2, patch_board: { material: RO4003C, thickness: 0.813 }, element: { feed: probe } }

thin-wall-5g8:
  table: radomes
  part: assembled
  quality: normal
  design: { frequency: 5.8, element: { feed: probe }, radome: { material: ABS } }
touching-10ghz:
  table: radomes
  part: assembled
  quality: normal
  design: { frequency: 10, element: { feed: inset }, radome: { material: polycarbonate, thickness: 1, distance: 0 } }
half-wave-24ghz:
  table: radomes
  part: assembled
  quality: normal
  design: { frequency: 24.125, array: { rows: 2 }, element: { feed: edge }, radome: { material: PEEK } }
quarter-wave-60ghz:
  table: radomes
  part: assembled
  quality: coarse
  design: { frequency: 60, radome: { material: PMMA, thickness: 0.8, distance: 5 } }
unhoused-5g8-panel:
  table: housings
  part: assembled
  quality: normal
  design: { extends: array-5g8-2x2, launcher: { connector: sma-smt } }
unhoused-28ghz-4x4:
  table: housings
  part: assembled
  quality: normal
  design: { extends: housed-28ghz-4x4, fixture: { enabled: false } }
unhoused-thesis:
  table: housings
  part: assembled
  quality: coarse
  design: { extends: thesis-8x2-end-launch, fixture: { enabled: false } }
sealed-5g8-panel:
  table: housings
  part: assembled
  quality: normal
  design: { extends: housed-5g8-panel, fixture: { seal: true } }
