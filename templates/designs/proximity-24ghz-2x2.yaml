# Ours. The whole network lies between the two boards.
format: 1
name: proximity-24ghz-2x2
description: Four proximity-coupled patches at 24.125 GHz
frequency: 24.125 GHz
bandwidth: 250 MHz
array: { columns: 2, rows: 2 }
element: { feed: proximity }
