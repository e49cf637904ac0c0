# Ours. No figure of the thesis's glass bead has a source, so its box cannot be cut as it stands. This one can.
format: 1
extends: thesis-8x2
name: thesis-8x2-end-launch
description: The thesis's 8×2 array in a box with a clamped 2.92 mm end launch
launcher: { connector: southwest-1092-03a }
