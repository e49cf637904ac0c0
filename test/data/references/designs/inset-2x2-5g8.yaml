# Chosen after the solver was finished.
frequency: 5.8
array: { columns: 2, rows: 2 }
patch_board: { material: RO4003C, thickness: 1.524 }
element: { feed: inset }
