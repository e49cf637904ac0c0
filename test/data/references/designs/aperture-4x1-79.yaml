# Chosen after the solver was finished.
frequency: 79
array: { columns: 4, polarization: y }
