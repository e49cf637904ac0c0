"""Prints the first port's reflection at 50 ohm, as scikit-rf reads it, of each Touchstone file in a folder.

Without a folder it takes the files that come with scikit-rf, which analysers and simulators wrote.
"""
import json
import pathlib
import sys

import skrf

folder = pathlib.Path(sys.argv[1] if len(sys.argv) > 1 else skrf.__path__[0])
files = {}
for path in sorted(folder.rglob("*.[sS][12][pP]")):
    try:
        network = skrf.Network(str(path))
        if (network.z0 != 50).any():
            network.renormalize(50, s_def="traveling")
        values = [[value.real, value.imag] for value in network.s[:, 0, 0]]
        files[str(path)] = json.loads(json.dumps({"frequencies": list(network.f / 1e9), "values": values}, allow_nan=False))
    except Exception as error:
        files[str(path)] = {"refusal": repr(error)}
print(json.dumps(files))
