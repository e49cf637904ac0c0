# Chosen after the engine was finished.
frequency: 18 GHz
element: { shape: circle }
fixture: { enabled: false }
