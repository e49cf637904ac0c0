# A patch on a cubesat's face. Put your own frame's outline and holes here, or write `outline: frame.dxf`.
format: 1
name: cubesat-s-band
description: A right-hand circular patch at 2245 MHz on a cubesat's face, with the frame's outline and holes
frequency: 2245 MHz
bandwidth: 20 MHz
array: { polarization: rhcp }
patch_board: { thickness: 3.175 } # on 1.575 mm the axial ratio stays under 3 dB for only 14 MHz
element: { feed: probe }
board:
  outline: [[-41, -35], [-35, -41], [35, -41], [41, -35], [41, 35], [35, 41], [-35, 41], [-41, 35]]
  holes:
    - { at: [36, 30], diameter: 2.7 }
    - { at: [-36, 30], diameter: 2.7 }
    - { at: [36, -30], diameter: 2.7 }
    - { at: [-36, -30], diameter: 2.7 }
