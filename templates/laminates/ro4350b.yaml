name: RO4350B
aliases: [Rogers RO4350B, Rogers 4350B, RO4350, Rogers 4350]
permittivity: 3.66
nominal_permittivity: 3.48
permittivity_tolerance: 0.05
loss_tangent: 0.0037
# Its standard 18 µm foil, by a transcription of Rogers publication 92-243. LoPro foil has 0.9 um.
roughness: 2.8 um
stock: [0.101, 0.168, 0.254, 0.338, 0.422, 0.508, 0.762, 1.524]
# The data sheet has the thinnest core's design value about 0.1 lower. It gives none for the cores up to 0.422.
special_cores: [{ thickness: 0.101, permittivity: 3.56, nominal_permittivity: 3.33 }]
source: "A transcription of the Rogers data sheet (design value; the process value is 3.48; loss at 10 GHz)."
