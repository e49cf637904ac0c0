# Ours. Each patch is turned, and delayed, by 90° more than the one before, by the network behind the ground plane.
format: 1
name: circular-10ghz-2x2
description: Four left-hand circular patches at 10 GHz, rotated in sequence
frequency: 10 GHz
bandwidth: 200 MHz
array: { columns: 2, rows: 2, polarization: lhcp }
element: { feed: probe }
