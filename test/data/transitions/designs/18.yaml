frequency: 36
element: { feed: aperture }
launcher: { connector: pad }
