# Table 19 of Akgün (2006). Its figure is lost: this is thesis-8x2 with 4 columns.
format: 1
name: thesis-t-4x2
description: The thesis's 4×2 T model
extends: thesis-8x2
array: { columns: 4 }
network: { last_transformer_length: 0.72, last_notch_depth: 0.36 } # ours, with which it was solved
