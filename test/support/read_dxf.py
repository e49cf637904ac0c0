"""Prints what ezdxf finds in a DXF file."""
import json
import sys

import ezdxf
from ezdxf import path, recover

document, auditor = recover.readfile(sys.argv[1])
space = document.modelspace()
print(json.dumps({
    "faults": [fault.message for fault in auditor.errors + auditor.fixes],
    "units": document.header.get("$INSUNITS"),
    "version": document.loaded_dxfversion,
    "polylines": [{
        "layer": line.dxf.layer,
        "closed": line.is_closed,
        "arcs": line.has_arc,
        "vertices": [[at[0], at[1]] for at in (line.points() if line.dxftype() == "POLYLINE" else line.get_points("xy"))],
        "points": [[p.x, p.y] for p in path.make_path(line).flattening(0.0002)],
    } for line in space.query("LWPOLYLINE POLYLINE")],
    "circles": [[c.dxf.layer, c.dxf.center.x, c.dxf.center.y, 2 * c.dxf.radius] for c in space.query("CIRCLE")],
    "labels": [[text.dxf.layer, ezdxf.decode_dxf_unicode(text.dxf.text), text.dxf.insert.x, text.dxf.insert.y]
               for text in space.query("TEXT")],
    "texts": [ezdxf.decode_dxf_unicode(text.dxf.text) for text in space.query("TEXT")],
}))
