name: amphenol-132134
aliases: [sma-vertical]
description: Amphenol 132134, vertical SMA jack, with its four legs cut off
style: vertical
max_frequency: 12.4
source: Hole, pad and body from KiCad's footprint. The pin and the insulator are those of the SMA interface, and the rating is a placeholder. The vendor's own drawing was not seen.

body_width: 7
pin_hole: 1.5
pad_width: 2.05
pin_diameter: 1.27
insulator_diameter: 4.1

unconfirmed: [body_width, pin_hole, pad_width, pin_diameter, insulator_diameter]
evidence:
  - keys: [body_width, pin_hole, pad_width]
    trust: footprint
    source: KiCad's footprints 6.0.11, Connector_Coaxial.
  - keys: [pin_diameter, insulator_diameter]
    trust: placeholder
    source: Not found for this part; an SMA's own line has these.
