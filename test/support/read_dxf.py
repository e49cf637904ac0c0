"""Prints what ezdxf finds in a DXF file."""
import json
import sys

import ezdxf
from ezdxf import path, recover

document, auditor = recover.readfile(sys.argv[1])
space = document.modelspace()
print(json.dumps({
    "faults": [fault.message for fault in auditor.errors + auditor.fixes],
    "units": document.header["$INSUNITS"],
    "polylines": [{
        "layer": line.dxf.layer,
        "closed": line.closed,
        "arcs": line.has_arc,
        "vertices": [[x, y] for x, y in line.get_points("xy")],
        "points": [[p.x, p.y] for p in path.make_path(line).flattening(0.0002)],
    } for line in space.query("LWPOLYLINE")],
    "circles": [[c.dxf.layer, c.dxf.center.x, c.dxf.center.y, 2 * c.dxf.radius] for c in space.query("CIRCLE")],
    "texts": [ezdxf.decode_dxf_unicode(text.dxf.text) for text in space.query("TEXT")],
}))
