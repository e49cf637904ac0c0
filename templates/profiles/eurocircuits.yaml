name: eurocircuits
source: "Eurocircuits' classification sheet, class 6C, for FR-4. Its RF service's materials are unconfirmed."
date: "2018-09"
laminates: [FR-4]
unconfirmed: [min_unplated_drill, min_hole_spacing, min_hole_to_copper, etch_tolerance, outline_tolerance, registration]
min_trace: 0.15
min_gap: 0.15
min_drill: 0.25
min_unplated_drill: 0.5
min_annular_ring: 0.175
min_hole_spacing: 0.25
min_copper_to_edge: 0.25
min_hole_to_copper: 0.25
etch_tolerance: 0.03
outline_tolerance: 0.2
registration: 0.075
