frequency: 5.8
patch_board: { material: RO3010, thickness: 1.28 }
element: { feed: inset }
