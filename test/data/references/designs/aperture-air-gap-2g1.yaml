# Chosen after the solver was finished.
frequency: 2.1
feed_board: { material: FR-4, thickness: 1.53 }
patch_board: { material: FR-4, thickness: 1.53 }
element: { air_gap: 5 }
