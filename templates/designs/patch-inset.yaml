# A published design to test against, which openEMS put at 9.84 GHz and -11.5 dB. The board round it is ours.
format: 1
name: patch-inset
description: An inset-fed patch at 9.84 GHz, from jman4162/antenna-cad
frequency: 9.84 GHz
bandwidth: 50 MHz
array: { polarization: y }
patch_board: { material: RO4350B, thickness: 0.508, copper: 0.035 }
element: { feed: inset, patch_length: 7.679, patch_width: 9.82, inset_depth: 2.131, inset_gap: 0.556 }
network: { line_width: 1.112 }
fixture: { window_margin: 8 }
