# With thick, rough copper under solder mask.
frequency: 60 GHz
patch_board: { material: RO3003, thickness: 0.127, mask: top }
element: { feed: edge }
launcher: { connector: none }
