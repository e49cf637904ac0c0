import type { Checked, Layer, Preview } from "../protocol.ts";
import { byId, make } from "./dom.ts";
import { Plotter } from "./plotter.ts";

type Pair = readonly [number, number];

/** The layers, with pan, zoom, toggles and a ruler. The picture's y runs down, and the design's up. */
export class Viewer {
  private readonly svg = byId<SVGSVGElement>("board");
  private readonly plotter = new Plotter(byId<HTMLCanvasElement>("layers"));
  private readonly toggled = new Map<string, boolean>();
  private layers: readonly Layer[] = [];
  private frame = 0;
  private whole: Preview["view"] = [0, 0, 1, 1];
  private view: Preview["view"] | undefined;
  private grip: Pair | undefined;

  constructor() {
    const ruler = byId<HTMLInputElement>("ruler");
    this.svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      const [x, y] = this.under(event);
      const [left, top, width, height] = this.view ?? this.whole;
      const factor = Math.min(Math.max(Math.exp(event.deltaY / 500), 0.05 / width), (5 * this.whole[2]) / width);
      this.look([x - (x - left) * factor, y - (y - top) * factor, width * factor, height * factor]);
    });
    this.svg.addEventListener("pointerdown", (event) => {
      this.svg.setPointerCapture(event.pointerId);
      this.grip = this.under(event);
    });
    this.svg.addEventListener("pointerup", () => {
      this.grip = undefined;
    });
    this.svg.addEventListener("pointermove", (event) => {
      const [x, y] = this.under(event);
      const [left, top, width, height] = this.view ?? this.whole;
      byId("cursor").textContent = `x ${x.toFixed(3)}   y ${(-y).toFixed(3)} mm`;
      if (this.grip && ruler.checked) this.measure(this.grip, [x, y]);
      else if (this.grip) this.look([left + this.grip[0] - x, top + this.grip[1] - y, width, height]);
    });
    ruler.addEventListener("change", () => {
      this.svg.classList.toggle("measuring", ruler.checked);
      byId("tape").removeAttribute("d");
      byId("measured").textContent = ruler.checked ? "Drag to measure" : "";
    });
    byId("fit").addEventListener("click", () => this.look(undefined));
    new ResizeObserver(() => this.repaint()).observe(byId("layers"));
  }

  private under({ clientX, clientY }: MouseEvent): Pair {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return [x, y];
  }

  private look(view: Preview["view"] | undefined): void {
    this.view = view;
    this.svg.setAttribute("viewBox", (view ?? this.whole).join(" "));
    this.repaint();
  }

  private isShown({ name, shown }: Layer): boolean {
    return this.toggled.get(name) ?? shown;
  }

  /** Once a frame, however often it is asked for. */
  private repaint(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const plots = this.layers.filter((layer) => this.isShown(layer)).flatMap((layer) => layer.plots);
      this.plotter.paint(plots, DOMMatrix.fromMatrix(this.svg.getScreenCTM() ?? undefined).flipY());
    });
  }

  private measure(from: Pair, to: Pair): void {
    const dx = to[0] - from[0];
    const dy = from[1] - to[1];
    byId("tape").setAttribute("d", `M${from.join(" ")}L${to.join(" ")}`);
    byId("measured").textContent = `${Math.hypot(dx, dy).toFixed(3)} mm   Δx ${dx.toFixed(3)}   Δy ${dy.toFixed(3)}`;
  }

  show({ view, layers }: Preview): void {
    [this.whole, this.layers] = [view, layers];
    this.look(this.view);
    const toggles = layers.map((layer) => {
      const box = make("input", { type: "checkbox", checked: this.isShown(layer) });
      box.style.accentColor = layer.plots[0]?.colour ?? "";
      box.addEventListener("change", () => {
        this.toggled.set(layer.name, box.checked);
        this.repaint();
      });
      return make("label", {}, box, layer.name);
    });
    byId("toggles").replaceChildren(...toggles);
  }

  mark(findings: Checked["findings"]): void {
    // A dot of no length keeps its size on the screen at any zoom.
    const dots = findings.map(
      ({ severity, places }) => `<path class="${severity}" d="${places.map(([x, y]) => `M${x} ${-y}h0`).join("")}"/>`,
    );
    byId("marks").innerHTML = dots.reverse().join("");
  }

  zoomTo([x, y]: Pair): void {
    const size = Math.min(12, this.whole[2] / 3);
    this.look([x - size / 2, -y - size / 2, size, size]);
  }
}
