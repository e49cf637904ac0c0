# A published design to test against; its sizes are as quoted in Raiden-Numerics/mufem. The board round it is ours.
format: 1
name: patch-edge-sheen
description: The edge-fed patch of Sheen and others (1990), measured at 7.58 GHz
frequency: 7.58 GHz
bandwidth: 50 MHz
array: { polarization: y }
patch_board: { material: RT/duroid 5880, thickness: 0.794 }
element: { feed: edge, patch_length: 12.45, patch_width: 16, feed_offset: 4.68, match_length: 0 }
network: { line_width: 2.46 }
fixture: { window_margin: 10 }
