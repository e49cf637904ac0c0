name: RO4003C
aliases: [Rogers RO4003C, Rogers 4003C, RO4003, Rogers 4003]
permittivity: 3.55
nominal_permittivity: 3.38
permittivity_tolerance: 0.05
loss_tangent: 0.0027
# Its standard 18 µm foil, by a transcription of Rogers publication 92-243. LoPro foil has 0.9 um.
roughness: 2.8 um
stock: [0.203, 0.305, 0.406, 0.508, 0.813, 1.524]
source: "A transcription of the Rogers data sheet (design value; the process value is 3.38; loss at 10 GHz)."
