# Chosen after the engine was finished.
frequency: 42 GHz
array: { columns: 2 }
