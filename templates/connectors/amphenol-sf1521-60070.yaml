name: amphenol-sf1521-60070
description: Amphenol SV Microwave SF1521-60070, vertical compression jack
style: compression
max_frequency: 40
source: Holes and body from one public footprint. No rating was found, and this one is a placeholder. The vendor's own drawing was not seen.

pad_width: 0.5
opening_diameter: 1.5
screw_spacing: 7.16
hole_diameter: 1.6
land_width: 10.41
land_length: 6.06
body_width: 9.7
body_length: 5.64

unconfirmed:
  [pad_width, opening_diameter, screw_spacing, hole_diameter, land_width, land_length, body_width, body_length]
evidence:
  - keys: [screw_spacing, hole_diameter, body_width, body_length]
    trust: one source
    source: VNA_fp.pretty in mesondynamics/KiCadPCBLib on GitHub.
  - keys: [pad_width, opening_diameter, land_width, land_length]
    trust: placeholder
    source: Not found for this part; these are those of the Molex 73252-0090, which has the same holes.
