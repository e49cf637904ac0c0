# Chosen after the solver was finished.
frequency: 60
array: { columns: 2, rows: 2 }
