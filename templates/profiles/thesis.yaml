name: thesis
source: "The via limits are those of the fab in Akgün (2006), section 4.3.2.3. The rest is ours: what to ask of an RF board house."
date: "2006"
laminates: [RO3003, RT/duroid 5880]
unconfirmed:
  [
    min_trace,
    min_gap,
    min_drill,
    min_unplated_drill,
    min_annular_ring,
    min_copper_to_edge,
    min_hole_to_copper,
    etch_tolerance,
    outline_tolerance,
    registration,
  ]
min_trace: 0.15
min_gap: 0.15
min_drill: 0.3
min_unplated_drill: 0.5
min_annular_ring: 0.15
min_hole_spacing: 0.3
min_copper_to_edge: 0.3
min_hole_to_copper: 0.3
etch_tolerance: 0.02
outline_tolerance: 0.1
registration: 0.04
min_via_pitch: 0.8
