# A published design to test against, with 17 dBi simulated and 15.9 measured; its sizes are as quoted in eshipton/Wakis.
# The transformer and the board round it are ours.
format: 1
name: radar-77ghz-column
description: Ten patches in series at 77 GHz, after Yang and others (2020)
frequency: 77 GHz
array: { rows: 10, pitch_y: 2.52, polarization: y }
patch_board: { material: RT/duroid 5880, thickness: 0.254 }
element: { feed: edge, patch_length: 1.26, patch_width: 1.54, link_width: 0.32 }
network: { topology: series }
rules: { max_phase_spread: 180 } # the closed-form phase is rough for patches this thick
