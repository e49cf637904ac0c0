name: hirose-hk-r-sr2-1
description: Hirose HK-R-SR2-1, vertical 2.92 mm compression jack
style: compression
max_frequency: 40
source: Pad, opening and holes from two public layouts. No rating was found; this is that of the 2.92 mm interface. The vendor's own drawing was not seen.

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
  - keys: [pad_width, opening_diameter, screw_spacing, hole_diameter]
    trust: two sources
    source: CERN's KiCad libraries, and the example vert_connector_ms_oshpark in dlharmon/pyopenems on GitHub.
  - keys: [land_width, land_length, body_width, body_length]
    trust: placeholder
    source: Not found for this part; these are those of the Molex 73252-0090, which has the same holes.
