frequency: 24.125
element: { stub_length: 3.9 }
