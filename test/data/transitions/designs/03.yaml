frequency: 60
element: { feed: inset }
launcher: { connector: pad }
