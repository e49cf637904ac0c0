frequency: 12
patch_board: { material: RO4003C, thickness: 0.508 }
element: { air_gap: 1 }
