import type { Preview, Verdict } from "../protocol.ts";
import { byId, make } from "./dom.ts";

type Pair = readonly [number, number];

/** The layers, with pan, zoom, toggles and a ruler. The picture's y runs down, and the design's up. */
export class Viewer {
  private readonly svg = byId<SVGSVGElement>("board");
  private readonly toggled = new Map<string, boolean>();
  private whole: Preview["view"] = [0, 0, 1, 1];
  private view: Preview["view"] | undefined;
  private grip: Pair | undefined;

  constructor() {
    const ruler = byId<HTMLInputElement>("ruler");
    this.svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      const [[x, y], [left, top, width, height]] = [this.under(event), this.view ?? this.whole];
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
      const [[x, y], [left, top, width, height]] = [this.under(event), this.view ?? this.whole];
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
  }

  private under({ clientX, clientY }: MouseEvent): Pair {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return [x, y];
  }

  private look(view: Preview["view"] | undefined): void {
    this.view = view;
    this.svg.setAttribute("viewBox", (view ?? this.whole).join(" "));
  }

  private measure(from: Pair, to: Pair): void {
    const [dx, dy] = [to[0] - from[0], from[1] - to[1]];
    byId("tape").setAttribute("d", `M${from.join(" ")}L${to.join(" ")}`);
    byId("measured").textContent = `${Math.hypot(dx, dy).toFixed(3)} mm   Δx ${dx.toFixed(3)}   Δy ${dy.toFixed(3)}`;
  }

  show({ view, definitions, layers }: Preview): void {
    this.whole = view;
    this.look(this.view);
    const group = byId<SVGGElement>("layers");
    group.innerHTML = definitions + layers.map(({ svg }) => `<g>${svg}</g>`).join("");
    const toggles = layers.map(({ name, colour, shown }, index) => {
      const box = make("input", { type: "checkbox", checked: this.toggled.get(name) ?? shown });
      const apply = (): void => {
        this.toggled.set(name, box.checked);
        group.children[index + 1]?.setAttribute("visibility", box.checked ? "visible" : "hidden");
      };
      box.style.accentColor = colour;
      box.addEventListener("change", apply);
      apply();
      return make("label", {}, box, name);
    });
    byId("toggles").replaceChildren(...toggles);
  }

  mark(findings: Verdict["findings"]): void {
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
