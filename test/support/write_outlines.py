"""Writes one board as CAD programs save it, into a folder. Prints each file's true contours, as dense points in mm."""
import json
import math
import os
import random
import sys

import ezdxf
import pcbnew
from ezdxf.math import Matrix44

folder = sys.argv[1]
truths = {}
QUARTER = math.tan(math.pi / 8)
# x, y and bulge: round corners, a chamfer and a round notch.
OUTLINE = [(-40, -30, 0), (34, -30, QUARTER), (40, -24, 0), (40, 22, 0), (32, 30, 0), (5, 30, -1), (-5, 30, 0),
           (-34, 30, QUARTER), (-40, 24, 0)]
SLOT = [(22, 10, 0), (30, 10, 1), (30, 14, 0), (22, 14, 1)]
HOLES = [(-34, 24, 3.2), (34, -24, 2.7), (-34, -24, 2.7)]


def dense(entity, scale=1):
    """ezdxf's own points on the curve. Its paths draw an arc as Béziers, which stray by 0.03 % of the radius."""
    if entity.dxftype() == "LWPOLYLINE":
        return [point for part in entity.virtual_entities() for point in dense(part, scale)]
    points = [entity.dxf.start, entity.dxf.end] if entity.dxftype() == "LINE" else entity.flattening(0.0002 / scale)
    points = [[scale * point[0], scale * point[1]] for point in points]
    return [[a + (b - a) * step / 4 for a, b in zip(*pair)] for pair in zip(points, points[1:]) for step in range(4)]


def polyline(space, vertices):
    return space.add_lwpolyline(vertices, format="xyb", close=True)


scratch = ezdxf.new().modelspace()
BOARD = dense(polyline(scratch, OUTLINE)) + dense(polyline(scratch, SLOT))


def loose_parts():
    parts = [part for shape in (OUTLINE, SLOT) for part in polyline(scratch, shape).virtual_entities()]
    return parts + [scratch.add_circle((x, y), size / 2).copy() for x, y, size in HOLES]


def save(name, document, points=BOARD, holes=HOLES):
    document.saveas(os.path.join(folder, f"{name}.dxf"))
    truths[name] = {"points": points, "holes": holes}


def add_parts(space, parts, matrix=Matrix44()):
    for part in parts:
        part.transform(matrix)
        space.add_foreign_entity(part)


document = ezdxf.new("R2018", units=4)
for shape in (OUTLINE, SLOT):
    polyline(document.modelspace(), shape)
for x, y, size in HOLES:
    document.modelspace().add_circle((x, y), size / 2)
save("ezdxf-polylines", document)

# Release 12 in inches, with no unit, in any order and direction, with gaps and a line that is drawn twice.
random.seed(33)
document = ezdxf.new("R12")
parts = loose_parts()
random.shuffle(parts)
lines = [part for part in parts if part.dxftype() == "LINE"]
for line in lines[::2]:
    line.dxf.start, line.dxf.end = line.dxf.end, line.dxf.start
parts.append(lines[0].copy())
for line in lines[1:4]:
    line.dxf.end += (line.dxf.start - line.dxf.end).normalize(0.004)
add_parts(document.modelspace(), parts, Matrix44.scale(1 / 25.4))
save("ezdxf-r12-inches", document)

# A mirrored, scaled block on an A3 sheet with a border, a title block, dimensions and centre lines.
document = ezdxf.new("R2000", setup=True, units=4)
space = document.modelspace()
block = document.blocks.new("BOARD", base_point=(7, 3))
add_parts(block, loose_parts(), Matrix44.scale(-0.5, 0.5, 0.5) @ Matrix44.z_rotate(-math.pi / 2) @ Matrix44.translate(7, 3, 0))
space.add_blockref("BOARD", (150, 170), dxfattribs={"xscale": 2, "yscale": -2, "rotation": 90})
space.add_lwpolyline([(20, 10), (410, 10), (410, 287), (20, 287)], close=True)
space.add_lwpolyline([(230, 15), (405, 15), (405, 60), (230, 60)], close=True)
space.add_line((230, 35), (405, 35))
space.add_circle((380, 25), 4)
space.add_text("Flansch Ø82, Maßstab 1:1", dxfattribs={"insert": (240, 45)})
space.add_linear_dim((110, 125), (110, 140), (190, 140)).render()
space.add_line((110, 140), (110, 120))
space.add_line((100, 170), (200, 170), dxfattribs={"linetype": "CENTER"})
space.add_circle((150, 170), 36, dxfattribs={"linetype": "DASHED"})
placed = list(space.query("INSERT")[0].virtual_entities())
save("ezdxf-sheet", document,
     [[x - 150, y - 170] for part in placed if part.dxftype() != "CIRCLE" for x, y in dense(part)],
     [[*(part.ocs().to_wcs(part.dxf.center) - (150, 170)).vec2, 2 * part.dxf.radius]
      for part in placed if part.dxftype() == "CIRCLE"])

document = ezdxf.new("R2013", units=4)
space = document.modelspace()
curves = [space.add_line((-40, -30), (-40, 30)), space.add_ellipse((10, 0), (0, 30), 0.8, math.pi, 2 * math.pi),
          space.add_open_spline([(-40, 30), (-25, 42), (-10, 22), (0, 30), (10, 30)]),
          space.add_rational_spline([(-40, -30), (-15, -42), (10, -30)], [1, 0.6, 1], degree=2)]
save("ezdxf-splines", document, [point for curve in curves for point in dense(curve)], [])

# KiCad draws the board on its page, whose y runs down, and plots it.
for name, units in [("kicad-mm", pcbnew.DXF_UNITS_MILLIMETERS), ("kicad-inches", pcbnew.DXF_UNITS_INCHES)]:
    board = pcbnew.CreateEmptyBoard()
    on_page = lambda point: pcbnew.wxPointMM(150 + point[0], 100 - point[1])
    for part in loose_parts():
        shape = pcbnew.PCB_SHAPE(board)
        shape.SetLayer(pcbnew.Edge_Cuts)
        shape.SetWidth(pcbnew.FromMM(0.05))
        if part.dxftype() == "ARC":
            shape.SetShape(pcbnew.SHAPE_T_ARC)
            shape.SetArcGeometry(*map(on_page, part.vertices(part.angles(3))))
        elif part.dxftype() == "CIRCLE":
            shape.SetShape(pcbnew.SHAPE_T_CIRCLE)
            shape.SetStart(on_page(part.dxf.center))
            shape.SetEnd(on_page(part.dxf.center + (part.dxf.radius, 0)))
        else:
            shape.SetStart(on_page(part.dxf.start))
            shape.SetEnd(on_page(part.dxf.end))
        board.Add(shape)
    plotter = pcbnew.PLOT_CONTROLLER(board)
    options = plotter.GetPlotOptions()
    options.SetOutputDirectory(folder)
    options.SetDXFPlotUnits(units)
    options.SetDXFPlotPolygonMode(False)
    plotter.SetLayer(pcbnew.Edge_Cuts)
    plotter.OpenPlotfile(name, pcbnew.PLOT_FORMAT_DXF, name)
    plotter.PlotLayer()
    plotted = plotter.GetPlotFileName()
    plotter.ClosePlot()
    os.rename(plotted, os.path.join(folder, f"{name}.dxf"))
    truths[name] = {"points": BOARD, "holes": HOLES}

print(json.dumps(truths))
