name: jlcpcb
source: "Several matching quotations of JLCPCB's two-layer FR-4 capabilities; none is confirmed for thin PTFE. Holes under 0.3 mm cost extra."
date: "undated copies, collected in 2026"
laminates: [FR-4, RO4350B]
unconfirmed: [etch_tolerance, registration]
min_trace: 0.1
min_gap: 0.1
min_drill: 0.15
min_unplated_drill: 0.5
min_annular_ring: 0.05
min_hole_spacing: 0.2
min_copper_to_edge: 0.2
min_hole_to_copper: 0.2
etch_tolerance: 0.03
outline_tolerance: 0.2
registration: 0.075
file_names:
  top_copper: "{name}.GTL"
  bottom_copper: "{name}.GBL"
  top_mask: "{name}.GTS"
  bottom_mask: "{name}.GBS"
  profile: "{name}.GKO"
  plated: "{name}-PTH.XLN"
  unplated: "{name}-NPTH.XLN"
