"""Loads, checks and plots a board with KiCad."""
import os
import sys

import pcbnew

board = pcbnew.LoadBoard(sys.argv[1])
pcbnew.WriteDRCReport(board, os.path.join(sys.argv[2], "drc.txt"), pcbnew.EDA_UNITS_MILLIMETRES, True)
plotter = pcbnew.PLOT_CONTROLLER(board)
plotter.GetPlotOptions().SetOutputDirectory(sys.argv[2])
for layer in (pcbnew.F_Cu, pcbnew.B_Cu, pcbnew.Edge_Cuts):
    plotter.SetLayer(layer)
    plotter.OpenPlotfile(str(layer), pcbnew.PLOT_FORMAT_GERBER, "")
    plotter.PlotLayer()
plotter.ClosePlot()
