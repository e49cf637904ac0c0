# A published design to test against. The line meets the 12.45 mm side, off its centre, and so drives the resonance across it.
# That is why patch_length, along the line, is the 16 mm here, and why the field lies along x. The board round it is ours.
format: 1
name: patch-edge-sheen
description: The edge-fed patch of Sheen and others (1990), measured at 7.58 GHz
frequency: 7.58 GHz
bandwidth: 50 MHz
array: { polarization: y }
patch_board: { material: RT/duroid 5880, thickness: 0.794 }
element: { feed: edge, patch_length: 16, patch_width: 12.45, feed_offset: 2.905, match_length: 0 }
network: { line_width: 2.46 }
fixture: { window_margin: 10 }
waive:
  - { rule: off-frequency, reason: The patch resonates across its width }
