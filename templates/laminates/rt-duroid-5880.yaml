name: RT/duroid 5880
aliases: [Rogers 5880, RT5880, duroid 5880, Rogers RT/duroid 5880, "5880"]
permittivity: 2.2
permittivity_tolerance: 0.02
loss_tangent: 0.0009
stock: [0.127, 0.254, 0.381, 0.508, 0.787, 1.575, 3.175]
source: "Rogers property tables (process value and loss at 10 GHz); thicknesses from resellers."
