frequency: 24
element: { feed: inset }
launcher: { connector: compression }
