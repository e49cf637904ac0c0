name: RT/duroid 5870
aliases: [Rogers 5870, RT5870, duroid 5870, Rogers RT/duroid 5870, "5870"]
permittivity: 2.33
permittivity_tolerance: 0.02
loss_tangent: 0.0012
stock: [0.127, 0.254, 0.381, 0.508, 0.787, 1.575, 3.175]
source: "Rogers property tables (process value and loss at 10 GHz); thicknesses unconfirmed."
