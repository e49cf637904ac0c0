# Ours. The jack stands behind the board, so that the radome closes all round.
format: 1
name: housed-5g8-panel
description: A 2×2 panel at 5.8 GHz on a tray, with a radome and a tripod thread
extends: array-5g8-2x2
launcher: { connector: sma-smt }
radome: { material: polycarbonate }
fixture: { enabled: true, tripod: true }
