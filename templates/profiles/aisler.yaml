name: aisler
source: "Aisler's published two-layer simple design rules and CAM job. No PTFE service is known."
date: "2024 to 2025"
laminates: [FR-4]
unconfirmed: [min_unplated_drill, etch_tolerance, outline_tolerance, registration]
min_trace: 0.2
min_gap: 0.15
min_drill: 0.3
min_unplated_drill: 0.5
min_annular_ring: 0.2
min_hole_spacing: 0.3
min_copper_to_edge: 0.3
min_hole_to_copper: 0.25
etch_tolerance: 0.03
outline_tolerance: 0.2
registration: 0.075
file_names:
  top_copper: "{name}.copper_top.gbr"
  bottom_copper: "{name}.copper_bottom.gbr"
  top_mask: "{name}.soldermask_top.gbr"
  bottom_mask: "{name}.soldermask_bottom.gbr"
  profile: "{name}.profile.gbr"
  plated: "{name}.drills_pth.xln"
  unplated: "{name}.holes_npth.xln"
