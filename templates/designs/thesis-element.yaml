# Section 6.2 of Akgün (2006). The lead, pour and box are ours.
format: 1
name: thesis-element
description: The thesis's single aperture-coupled element
extends: thesis-8x2
array: { columns: 1, rows: 1 }
