name: rosenberger-19s101-40ml5
aliases: [smp]
description: Rosenberger 19S101-40ML5, vertical surface-mounted SMP plug
style: vertical-smt
max_frequency: 26.5
source: The footprint in CERN's KiCad libraries. The vendor's own drawing was not seen.

pad_width: 0.5
tab_offset: 2.9
tab_length: 1.4
opening_diameter: 4.0
exit_width: 2.0
land_width: 5.2
land_length: 5.2
body_width: 5.0
body_length: 5.0

unconfirmed:
  [pad_width, tab_offset, tab_length, opening_diameter, exit_width, land_width, land_length, body_width, body_length]
evidence:
  - keys:
      [
        pad_width,
        tab_offset,
        tab_length,
        opening_diameter,
        exit_width,
        land_width,
        land_length,
        body_width,
        body_length,
      ]
    trust: footprint
    source: CERN's KiCad libraries, as mirrored in circuitrodev/cern-kicad-libs on GitHub.
