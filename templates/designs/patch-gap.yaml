# The line-coupled feed of the thesis's section 3.2.3.1, which gives no sizes. The design is ours.
format: 1
name: patch-gap
description: A patch at 15 GHz, fed across a gap from a bar along its edge

frequency: 15 GHz
bandwidth: 150 MHz
array: { polarization: y }
patch_board: { material: RT/duroid 5880, thickness: 0.787 }
element: { feed: gap }
