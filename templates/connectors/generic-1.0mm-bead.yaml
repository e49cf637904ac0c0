name: generic-1.0mm-bead
description: 1.0 mm two-hole flange launcher with glass bead
style: bead
max_frequency: 110
source: The rating is the usual one for the 1.0 mm interface, and the air gap is 50 Ω for the pin. Every dimension is a placeholder; no vendor's drawing was seen.

# Placeholders. Take each from the vendor's drawing and set it in your design.
unconfirmed:
  [
    pin_diameter,
    air_gap_radius,
    compensation_gap,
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
pin_diameter: 0.127
air_gap_radius: 0.146
compensation_gap: 0.1
seat_diameter: 1.0
seat_depth: 1.45
air_gap_length: 0.8
pin_length: 1.5
screw: M2.5
screw_spacing: 12.2
flange_width: 15.9
flange_height: 5.7
flange_thickness: 1.65
