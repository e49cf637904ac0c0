# Chosen after the solver was finished.
frequency: 3
array: { polarization: y }
patch_board: { material: FR-4, thickness: 62 mil, permittivity: 4.1, loss_tangent: 0.01 }
element: { feed: edge, patch_length: 24.27, patch_width: 31.31 }
