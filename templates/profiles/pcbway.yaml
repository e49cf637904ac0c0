name: pcbway
source: "PCBWay's published two-layer FR-4 design rules; none is confirmed for thin PTFE. Rogers laminates are said to be by quotation."
date: "2023"
laminates: [FR-4]
unconfirmed: [etch_tolerance, outline_tolerance, registration]
min_trace: 0.127
min_gap: 0.127
min_drill: 0.3
min_unplated_drill: 0.5
min_annular_ring: 0.1
min_hole_spacing: 0.254
min_copper_to_edge: 0.3
min_hole_to_copper: 0.254
etch_tolerance: 0.03
outline_tolerance: 0.2
registration: 0.075
