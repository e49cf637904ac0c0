# Ours. The network lies behind the ground plane of one bonded board, so it does not radiate into the beam.
format: 1
name: probe-10ghz-2x2
description: Four patches at 10 GHz, each fed by a via
frequency: 10 GHz
array: { columns: 2, rows: 2 }
element: { feed: probe }
