frequency: 24
array: { columns: 4, polarization: y }
patch_board: { material: RO4350B, thickness: 0.254 }
element: { feed: inset }
