# Chosen after the solver was finished.
frequency: 24
array: { rows: 5, pitch_y: 8, polarization: y, weights_y: [0.4083, 0.8628, 1, 0.8628, 0.4083] }
patch_board: { material: RT/duroid 5880, thickness: 0.254, copper: 0.035 }
element: { feed: edge, patch_length: 4, patch_width: 5, link_width: 0.3 }
network: { topology: series }
