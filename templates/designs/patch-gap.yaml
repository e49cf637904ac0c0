# The line-coupled feed of the thesis's section 3.2.3.1, which gives no sizes. These are ours, tuned with openEMS.
format: 1
name: patch-gap
description: A patch at 15 GHz, fed across a gap from a bar along its edge

frequency: 15 GHz
bandwidth: 150 MHz
array: { polarization: y }
patch_board: { material: RT/duroid 5880, thickness: 0.787 }

# After a change above, run patchfab tune to find these again.
element: { feed: gap, patch_length: 5.821, bar_length: 9.315, coupling_gap: 0.162 }
tuned: [element.patch_length, element.bar_length, element.coupling_gap]

# What the sizes above were found for. When the design moves from it, stale-tuning says so.
sized_for:
  frequency: 15
  feed_board.permittivity: 2.2
  feed_board.thickness: 0.787
  patch_board.permittivity: 2.2
  patch_board.thickness: 0.787
  element.feed: gap
  element.patch_width: 7.9
  network.line_width: 2.44
