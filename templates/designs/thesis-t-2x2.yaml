# Table 18 of Akgün (2006). Its figure is lost: this is thesis-8x2 with 2 columns.
format: 1
name: thesis-t-2x2
description: The thesis's 2×2 T model
extends: thesis-8x2
array: { columns: 2 }
network: { last_transformer_length: 0.72, last_notch_depth: 0.36 } # ours, with which it was solved
