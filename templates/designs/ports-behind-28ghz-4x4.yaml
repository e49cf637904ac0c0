# Ours. Each patch's probe is a via to a pad in the ground plane, so a beamformer behind the board needs no line to reach it.
format: 1
name: ports-behind-28ghz-4x4
description: Sixteen probe-fed patches at 28 GHz, half a wavelength apart, each with a pad behind it
frequency: 28 GHz
bandwidth: 400 MHz
array: { columns: 4, rows: 4 }
patch_board: { material: RO4003C, thickness: 20 mil }
element: { feed: probe }
network: { ports: element }
launcher: { connector: pad }
rules: { profile: pcbway }
