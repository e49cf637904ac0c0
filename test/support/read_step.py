"""Prints the solids that Gmsh's OpenCascade finds in a STEP file, and with "faces" their faces."""
import json
import sys

import gmsh

gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.model.occ.importShapes(sys.argv[1])
gmsh.model.occ.synchronize()
model = gmsh.model
print(json.dumps({
    "solids": [{
        "name": model.getEntityName(*solid),
        "volume": model.occ.getMass(*solid),
        "box": model.getBoundingBox(*solid),
    } for solid in model.getEntities(3)],
    "faces": [{"type": model.getType(*face), "box": model.getBoundingBox(*face), "area": model.occ.getMass(*face)}
              for face in model.getEntities(2) if "faces" in sys.argv[2:]],
}))
