# Chosen after the engine was finished.
frequency: 5.8 GHz
element: { feed: probe, shape: circle }
