frequency: 18
element: { feed: inset }
launcher: { connector: compression }
