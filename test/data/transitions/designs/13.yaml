frequency: 20
element: { feed: aperture }
launcher: { connector: pad }
