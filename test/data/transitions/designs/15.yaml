frequency: 32
element: { feed: inset }
stackup: rogers-4-layer
launcher: { connector: pad }
