# Chosen after the engine was finished.
frequency: 60 GHz
array: { rows: 3, polarization: y }
element: { feed: edge }
network: { topology: series }
