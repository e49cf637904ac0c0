name: RO3003
aliases: [Rogers RO3003, Rogers 3003]
permittivity: 3.0
permittivity_tolerance: 0.04
loss_tangent: 0.001
stock: [0.127, 0.254, 0.508, 0.762, 1.524]
source: "A transcription of the Rogers data sheet (design value, 8 to 40 GHz; loss at 10 GHz). Rogers' product page gives 3.16, which shortens the guided wavelength by 2.4 %."
