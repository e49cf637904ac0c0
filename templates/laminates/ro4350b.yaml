name: RO4350B
aliases: [Rogers RO4350B, Rogers 4350B, RO4350, Rogers 4350]
permittivity: 3.66
permittivity_tolerance: 0.05
loss_tangent: 0.0037
stock: [0.101, 0.168, 0.254, 0.338, 0.422, 0.508, 0.762, 1.524]
source: "A transcription of the Rogers data sheet (design value; the process value is 3.48; loss at 10 GHz)."
