name: oshpark
source: "OSH Park's published two-layer design rules and CAM job. No PTFE service is known."
date: "2022"
laminates: [FR-4]
unconfirmed: [min_unplated_drill, min_hole_to_copper, etch_tolerance, outline_tolerance, registration]
min_trace: 0.152
min_gap: 0.152
min_drill: 0.254
min_unplated_drill: 0.254
min_annular_ring: 0.127
min_hole_spacing: 0.152
min_copper_to_edge: 0.381
min_hole_to_copper: 0.381
etch_tolerance: 0.03
outline_tolerance: 0.2
registration: 0.075
open_mask_files: true # OSH Park asks for both mask layers
file_names:
  top_copper: "{name}.toplayer.ger"
  bottom_copper: "{name}.bottomlayer.ger"
  top_mask: "{name}.topsoldermask.ger"
  bottom_mask: "{name}.bottomsoldermask.ger"
  profile: "{name}.boardoutline.ger"
  plated: "{name}.plated.drills.xln"
  unplated: "{name}.nonplated.drills.xln"
