name: suhner-23-sk-50-0-52
description: Huber+Suhner 23 SK-50-0-52/199NE, 2.92 mm panel launcher with glass bead
style: bead
max_frequency: 40
source: Rating, pin, air-gap radius and compensation gap are from Akgün (2006), section 4.3.2. All else is a placeholder in the usual sizes of such launchers; no Huber+Suhner drawing was seen.
pin_diameter: 0.3
air_gap_radius: 0.4
compensation_gap: 0.2

# Placeholders. Take each from the vendor's drawing and set it in your design.
unconfirmed:
  [
    seat_diameter,
    seat_depth,
    air_gap_length,
    pin_length,
    screw,
    screw_spacing,
    flange_width,
    flange_height,
    flange_thickness,
  ]
seat_diameter: 1.99
seat_depth: 1.45
air_gap_length: 0.8
pin_length: 1.8
screw: M2.5
screw_spacing: 12.2
flange_width: 15.9
flange_height: 5.7
flange_thickness: 1.65
