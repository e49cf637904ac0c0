name: molex-73252-0090
aliases: [compression]
description: Molex 73252-0090, vertical 2.92 mm compression jack, with its screws for boards of 0.76 to 2.44 mm
style: compression
max_frequency: 40
source: The footprint in CERN's KiCad libraries. No rating was found; this is that of the 2.92 mm interface. The vendor's own drawing was not seen.

pad_width: 0.5
opening_diameter: 1.5
screw_spacing: 7.16
hole_diameter: 1.6
land_width: 10.41
land_length: 6.06
body_width: 10.01
body_length: 5.66

unconfirmed:
  [pad_width, opening_diameter, screw_spacing, hole_diameter, land_width, land_length, body_width, body_length]
evidence:
  - keys: [pad_width, opening_diameter, screw_spacing, hole_diameter, land_width, land_length, body_width, body_length]
    trust: footprint
    source: CERN's KiCad libraries, as mirrored in circuitrodev/cern-kicad-libs on GitHub.
