frequency: 28
element: { feed: aperture }
stackup: two-cores
launcher: { connector: pad }
