frequency: 2.45
patch_board: { material: FR-4, thickness: 1.6, permittivity: 4.3, loss_tangent: 0.025 }
element: { feed: inset, patch_width: 37.2, inset_gap: 1 }
rules: { profile: jlcpcb }
