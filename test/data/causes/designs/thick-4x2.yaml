# A boxed array on a patch core of 0.095 λ0 and εr 3.55, which is over twice as thick as its band needs.
frequency: 35 GHz
bandwidth: 300 MHz
array: { columns: 4, rows: 2 }
patch_board: { thickness: 0.813 }
rules: { profile: pcbway }
