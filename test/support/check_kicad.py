"""Loads a board in KiCad, and checks and plots it as written and again with its zones refilled."""
import json
import os
import re
import sys

import pcbnew

board = pcbnew.LoadBoard(sys.argv[1])


def examine(stage):
    folder = os.path.join(sys.argv[2], stage)
    os.makedirs(folder)
    report = os.path.join(folder, "drc.txt")
    assert pcbnew.WriteDRCReport(board, report, pcbnew.EDA_UNITS_MILLIMETRES, True)
    plotter = pcbnew.PLOT_CONTROLLER(board)
    options = plotter.GetPlotOptions()
    options.SetOutputDirectory(folder)
    options.SetUseAuxOrigin(True)
    options.SetExcludeEdgeLayer(True)
    options.SetDisableGerberMacros(True)
    options.SetDrillMarksType(0)
    plots = {}
    inner = [(f"inner{index}", pcbnew.F_Cu + index) for index in range(1, board.GetCopperLayerCount() - 1)]
    for name, layer in [("top", pcbnew.F_Cu), *inner, ("bottom", pcbnew.B_Cu)]:
        plotter.SetLayer(layer)
        plotter.OpenPlotfile(name, pcbnew.PLOT_FORMAT_GERBER, name)
        plotter.PlotLayer()
        plots[name] = plotter.GetPlotFileName()
    plotter.ClosePlot()
    plots["inner"] = [plots.pop(name) for name, _ in inner]
    with open(report, encoding="utf-8") as text:
        items = re.findall(r"^\[.*\n.*Severity: \w+\n.*\n.*", text.read(), re.M)
    return {"errors": [item for item in items if "Severity: error" in item], **plots}


written = examine("written")
pcbnew.ZONE_FILLER(board).Fill(board.Zones())
print(json.dumps({
    "written": written,
    "refilled": examine("refilled"),
    "clearance": board.GetDesignSettings().m_MinClearance / 1e6,
    "vias": len(board.GetTracks()),
}))
