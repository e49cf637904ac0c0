"""Prints how many solids a STEP file has, and the pairs of them that share a volume, by Gmsh's OpenCascade."""
import json
import sys

import gmsh

gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
occ = gmsh.model.occ
occ.importShapes(sys.argv[1])
occ.synchronize()
solids = gmsh.model.getEntities(3)
names = {solid: gmsh.model.getEntityName(*solid).split("/")[-1] for solid in solids}
boxes = {solid: gmsh.model.getBoundingBox(*solid) for solid in solids}


def may_meet(a, b):
    return all(min(boxes[a][axis + 3], boxes[b][axis + 3]) - max(boxes[a][axis], boxes[b][axis]) > 1e-4 for axis in range(3))


overlaps = []
for solid in solids:
    others = [other for other in solids if other > solid and may_meet(solid, other)]
    if not others:
        continue
    # One cut by them all is far quicker than a cut by each.
    rest, _ = occ.cut(occ.copy([solid]), occ.copy(others))
    lost = occ.getMass(*solid) - sum(occ.getMass(*piece) for piece in rest)
    if lost > 0.01:
        overlaps.append([names[solid], round(lost, 3), sorted({names[other] for other in others})])
print(json.dumps({"names": list(names.values()), "overlaps": overlaps}))
