name: hirose-u.fl-r-smt-1
aliases: [u.fl]
description: Hirose U.FL-R-SMT-1, surface-mounted receptacle
style: surface
max_frequency: 6
source: Pads from KiCad's footprint. No rating was found; this is the usual one for U.FL. The vendor's own drawing was not seen.

pad_width: 1.0
pad_length: 1.05
ground_pad_width: 1.05
ground_pad_length: 2.2
ground_pad_spacing: 2.95
ground_pad_offset: 1.525

unconfirmed: [pad_width, pad_length, ground_pad_width, ground_pad_length, ground_pad_spacing, ground_pad_offset]
evidence:
  - keys: [pad_width, pad_length, ground_pad_width, ground_pad_length, ground_pad_spacing, ground_pad_offset]
    trust: footprint
    source: KiCad's footprints 6.0.11, Connector_Coaxial.
