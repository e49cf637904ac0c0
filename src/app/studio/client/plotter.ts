// Paints layers on a canvas. As SVG, each change of polarity needs a mask, which makes a redraw slow.
import type { Plot } from "../protocol.ts";

type Pen = CanvasRenderingContext2D;

function penOf(canvas: HTMLCanvasElement): Pen {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("this browser cannot draw on a canvas");
  return pen;
}

function trace(pen: Pen, polygon: readonly number[]): void {
  pen.beginPath();
  for (let index = 0; index < polygon.length; index += 2) pen.lineTo(polygon[index] ?? 0, polygon[index + 1] ?? 0);
  pen.closePath();
}

function expose(pen: Pen, { colour, runs, outlines }: Plot): void {
  pen.fillStyle = colour;
  pen.strokeStyle = colour;
  for (const { isClear, polygons, discs } of runs) {
    pen.globalCompositeOperation = isClear ? "destination-out" : "source-over";
    for (const polygon of polygons) {
      trace(pen, polygon);
      pen.fill("evenodd");
    }
    for (const [x, y, radius] of discs) {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
  pen.globalCompositeOperation = "source-over";
  pen.lineWidth = devicePixelRatio / pen.getTransform().a;
  for (const outline of outlines) {
    trace(pen, outline);
    pen.stroke();
  }
}

export class Plotter {
  private readonly canvas: HTMLCanvasElement;
  /** A plot is made here first, so that its clear shapes spare the layers below it. */
  private readonly film = document.createElement("canvas");

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  /** `toPage` takes the design's millimetres to the page's pixels. */
  paint(plots: readonly Plot[], toPage: DOMMatrix): void {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    if (width < 1 || height < 1) return;
    const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    const toCanvas = new DOMMatrix().scale(devicePixelRatio).translate(-left, -top).multiply(toPage);
    // Setting a canvas's size clears it.
    const pen = penOf(Object.assign(this.canvas, size));
    for (const plot of plots) {
      const film = penOf(Object.assign(this.film, size));
      film.setTransform(toCanvas);
      expose(film, plot);
      pen.globalAlpha = plot.opacity;
      pen.drawImage(this.film, 0, 0);
    }
  }
}
