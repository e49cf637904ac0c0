"""Renews test/data/outlines: a plate that OpenCascade models, FreeCAD's DXF of it, and OpenCascade's points on its edges.

    sudo apt install freecad-python3 && freecadcmd scripts/write-freecad-outline.py
"""
import json

import FreeCAD
import Import
import Part
from FreeCAD import Vector

HOLES = [(-34, 24, 3.2), (34, -24, 2.7)]

spline = Part.BSplineCurve()
spline.interpolate([Vector(40, 30), Vector(20, 36), Vector(0, 29), Vector(-20, 34), Vector(-40, 30)])
sides = Part.makePolygon([Vector(-40, 30), Vector(-40, -30), Vector(40, -30), Vector(40, 30)])
plate = Part.Face(Part.Wire([spline.toShape(), *sides.Edges])).extrude(Vector(0, 0, 1))
plate = plate.makeFillet(5, [edge for edge in plate.Edges if edge.BoundBox.ZLength > 0.5 and edge.BoundBox.YMax < 0])
window = Part.Face(Part.Wire(Part.Ellipse(Vector(27, 14), 7, 3).toShape())).extrude(Vector(0, 0, 1))
plate = plate.cut(window)
for x, y, size in HOLES:
    plate = plate.cut(Part.makeCylinder(size / 2, 1, Vector(x, y)))
face = next(face for face in plate.Faces if face.BoundBox.ZMax < 0.5)

feature = FreeCAD.newDocument().addObject("Part::Feature", "Plate")
feature.Shape = face
Import.writeDXFObject([feature], "test/data/outlines/freecad.dxf")
routed = [edge for edge in face.Edges if not (edge.isClosed() and isinstance(edge.Curve, Part.Circle))]
points = [[round(at.x, 4), round(at.y, 4)] for edge in routed for at in edge.discretize(QuasiDeflection=0.0005)]
with open("test/data/outlines/freecad.json", "w", encoding="utf-8") as file:
    json.dump({"points": points, "holes": HOLES}, file)
