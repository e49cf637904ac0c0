# Chosen after the solver was finished.
frequency: 18
array: { rows: 4, polarization: y }
network: { topology: series }
