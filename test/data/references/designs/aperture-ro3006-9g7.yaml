# Chosen after the solver was finished.
frequency: 9.7
feed_board: { material: RO3006, thickness: 0.64 }
patch_board: { material: RO3006, thickness: 1.28 }
