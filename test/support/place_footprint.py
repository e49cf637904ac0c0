"""Puts a footprint on a new board in KiCad, runs a track to its first pad, fills ground zones round it and checks it."""
import json
import os
import re
import sys

import pcbnew

library, name, folder, layer_count = sys.argv[1], sys.argv[2], sys.argv[3], int(sys.argv[4])
path = os.path.join(folder, "own.kicad_pcb")
board = pcbnew.NewBoard(path)
board.SetCopperLayerCount(layer_count)
rules = board.GetDesignSettings()
rules.m_HoleClearance = rules.m_HoleToHoleMin = pcbnew.FromMM(0.15)
rules.SetAuxOrigin(pcbnew.wxPointMM(150, 100))
signal, ground = pcbnew.NETINFO_ITEM(board, "RF"), pcbnew.NETINFO_ITEM(board, "GND")
board.Add(signal)
board.Add(ground)

footprint = pcbnew.FootprintLoad(library, name)
board.Add(footprint)
footprint.SetPosition(pcbnew.wxPointMM(150, 100))
numbers = sorted({pad.GetNumber() for pad in footprint.Pads()})
for pad in footprint.Pads():
    if pad.GetNumber():
        pad.SetNet(signal if pad.GetNumber() == "1" else ground)

court = next(item for item in footprint.GraphicalItems() if item.GetLayer() == pcbnew.F_CrtYd).GetBoundingBox()
margin = pcbnew.FromMM(8)
left, top = court.GetLeft() - margin, court.GetTop() - margin
right, bottom = court.GetRight() + margin, court.GetBottom() + margin
edge = pcbnew.PCB_SHAPE(board)
edge.SetShape(pcbnew.SHAPE_T_RECT)
edge.SetStart(pcbnew.wxPoint(left, top))
edge.SetEnd(pcbnew.wxPoint(right, bottom))
edge.SetLayer(pcbnew.Edge_Cuts)
board.Add(edge)

# These antennas are fed from below.
feed = footprint.FindPadByNumber("1")
track = pcbnew.PCB_TRACK(board)
track.SetStart(feed.GetPosition())
track.SetEnd(pcbnew.wxPoint(feed.GetPosition().x, bottom - margin // 2))
track.SetWidth(pcbnew.FromMM(0.25))
track.SetLayer(pcbnew.F_Cu if feed.IsOnLayer(pcbnew.F_Cu) else pcbnew.B_Cu)
track.SetNet(signal)
board.Add(track)

# A test point of the user's joins the zones.
test_point = pcbnew.FOOTPRINT(board)
board.Add(test_point)
hole = pcbnew.PAD(test_point)
hole.SetNet(ground)
test_point.Add(hole)
test_point.SetPosition(pcbnew.wxPoint(left + margin // 2, top + margin // 2))

layers = {"top": pcbnew.F_Cu, "bottom": pcbnew.B_Cu, **({"inner": pcbnew.In1_Cu} if layer_count > 2 else {})}
for layer in layers.values():
    zone = pcbnew.ZONE(board)
    zone.SetLayer(layer)
    zone.SetNet(ground)
    zone.SetLocalClearance(pcbnew.FromMM(0.2))
    zone.Outline().NewOutline()
    for x, y in ((left, top), (right, top), (right, bottom), (left, bottom)):
        zone.Outline().Append(x, y)
    board.Add(zone)
pcbnew.SaveBoard(path, board)

board = pcbnew.LoadBoard(path)
pcbnew.ZONE_FILLER(board).Fill(board.Zones())
report = os.path.join(folder, "drc.txt")
assert pcbnew.WriteDRCReport(board, report, pcbnew.EDA_UNITS_MILLIMETRES, True)
with open(report, encoding="utf-8") as text:
    items = re.findall(r"^\[.*\n.*Severity: \w+\n.*\n.*", text.read(), re.M)

plotter = pcbnew.PLOT_CONTROLLER(board)
options = plotter.GetPlotOptions()
options.SetOutputDirectory(folder)
options.SetUseAuxOrigin(True)
options.SetExcludeEdgeLayer(True)
options.SetDisableGerberMacros(True)
options.SetDrillMarksType(0)
plots = {}
for key, layer in {**layers, "mask": pcbnew.F_Mask}.items():
    plotter.SetLayer(layer)
    plotter.OpenPlotfile(key, pcbnew.PLOT_FORMAT_GERBER, key)
    plotter.PlotLayer()
    plots[key] = plotter.GetPlotFileName()
plotter.ClosePlot()
print(json.dumps({
    "errors": [item for item in items if "Severity: error" in item],
    "pads": numbers,
    **plots,
}))
