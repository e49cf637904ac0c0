frequency: 28
patch_board: { material: RT/duroid 5880, thickness: 0.508 }
element: { feed: edge }
