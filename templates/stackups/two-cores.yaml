name: two-cores
source: "Ours: the cores of patch_board and feed_board, and between them one RO4450F bond ply, which is made for RO4000 cores. Its values are from transcriptions of its data sheet. No fab lists the stack, so agree it with yours."
plies:
  - { kind: copper, thickness: 0.035 }
  - { kind: patch_board }
  - { kind: copper, thickness: 0.017 }
  - { kind: prepreg, material: RO4450F, thickness: 0.102, permittivity: 3.52, loss_tangent: 0.004 }
  - { kind: copper, thickness: 0.017 }
  - { kind: feed_board }
  - { kind: copper, thickness: 0.035 }
via_spans: [[1, 4]]
unconfirmed: [via_spans, max_aspect_ratio, min_inner_clearance]
