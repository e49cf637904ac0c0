frequency: 2.45
element: { feed: inset }
patch_board: { material: FR-4, thickness: 1.6 }
launcher: { connector: sma-smt }
