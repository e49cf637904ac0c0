name: amphenol-132134-10
aliases: [sma-smt]
description: Amphenol 132134-10, vertical surface-mounted SMA jack
style: vertical-smt
max_frequency: 12.4
source: Pads and body from KiCad's footprint. The rating is a placeholder. The vendor's own drawing was not seen.

pad_width: 1.73
opening_diameter: 4.07
exit_width: 2.41
land_width: 7.11
land_length: 7.11
body_width: 6.35
body_length: 6.35

unconfirmed: [pad_width, opening_diameter, exit_width, land_width, land_length, body_width, body_length]
evidence:
  - keys: [pad_width, opening_diameter, exit_width, land_width, land_length, body_width, body_length]
    trust: footprint
    source: KiCad's footprints, Connector_Coaxial, in a revision after 6.0.11.
