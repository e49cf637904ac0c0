# Chosen after the solver was finished.
frequency: 18
array: { polarization: y }
patch_board: { material: RO3003, thickness: 0.762 }
element: { feed: gap }
