name: FR-4
aliases: []
permittivity: 4.4
permittivity_tolerance: 0.4
loss_tangent: 0.02
stock: [0.4, 0.6, 0.8, 1.0, 1.2, 1.6, 2.0]
source: "Typical values at 1 GHz; the permittivity is not controlled."
