frequency: 28
element: { feed: inset }
stackup: rogers-4-layer
launcher: { connector: compression }
