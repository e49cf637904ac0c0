# Ours. One board of four layers takes the place of two boards, their dowels and their screws.
format: 1
name: bonded-28ghz-4x4
description: Sixteen aperture-coupled patches at 28 GHz on one bonded board
frequency: 28 GHz
bandwidth: 400 MHz
stackup: rogers-4-layer
array: { columns: 4, rows: 4 }
