# Ours. The tray's pocket closes the lines in, and its absorber takes what the slots radiate backward.
format: 1
name: housed-28ghz-4x4
description: The bonded 4×4 at 28 GHz on a tray, with a pocket over its lines
extends: bonded-28ghz-4x4
fixture: { enabled: true }
