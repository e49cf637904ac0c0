import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Solids } from "../protocol.ts";
import { byId } from "./dom.ts";

function vectors(points: readonly (readonly [number, number])[]): THREE.Vector2[] {
  return points.map(([x, y]) => new THREE.Vector2(x, y));
}

/** Boards and box in three dimensions. The slider draws them apart along the beam. */
export class SolidView {
  private readonly canvas = byId<HTMLCanvasElement>("solids");
  private readonly explode = byId<HTMLInputElement>("explode");
  private readonly renderer = new THREE.WebGLRenderer({
    canvas: this.canvas,
    antialias: true,
    alpha: true,
    preserveDrawingBuffer: true,
  });
  private readonly camera = new THREE.PerspectiveCamera(30);
  private readonly scene = new THREE.Scene();
  private meshes: THREE.Mesh<THREE.BufferGeometry, THREE.Material>[] = [];
  private size = 0;

  constructor() {
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight(0xffffff, 1.8);
    lamp.position.set(0.4, 0.8, 1);
    this.camera.add(lamp, lamp.target);
    this.scene.add(this.camera, new THREE.AmbientLight(0xffffff, 0.7));
    new OrbitControls(this.camera, this.canvas).addEventListener("change", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    this.explode.addEventListener("input", () => this.draw());
  }

  show({ meshes, prisms }: Solids): void {
    for (const mesh of this.meshes) {
      mesh.removeFromParent().geometry.dispose();
      mesh.material.dispose();
    }
    const faceted = meshes.map((part) => ({
      ...part,
      geometry: new THREE.BufferGeometry().setAttribute(
        "position",
        new THREE.Float32BufferAttribute([...part.corners], 3),
      ),
    }));
    const extruded = prisms.map((part) => {
      const shape = Object.assign(new THREE.Shape(vectors(part.outline)), {
        holes: part.holes.map((hole) => new THREE.Path(vectors(hole))),
      });
      return {
        ...part,
        geometry: new THREE.ExtrudeGeometry(shape, { depth: part.z[1] - part.z[0], bevelEnabled: false }).translate(
          0,
          0,
          part.z[0],
        ),
      };
    });
    this.meshes = [...faceted, ...extruded].map(({ geometry, colour, layer }) =>
      Object.assign(
        new THREE.Mesh(geometry, new THREE.MeshStandardMaterial({ color: colour, flatShading: true, roughness: 0.6 })),
        { userData: { layer } },
      ),
    );
    this.scene.add(...this.meshes);
    const size = this.meshes
      .reduce((box, mesh) => box.expandByObject(mesh), new THREE.Box3())
      .getSize(new THREE.Vector3())
      .length();
    if (Math.abs(size - this.size) > 0.3 * size) {
      this.camera.position.set(0.7 * size, -1.8 * size, 0.95 * size);
      this.camera.lookAt(0, 0, 0);
      Object.assign(this.camera, { near: size / 5, far: size * 10 });
      this.size = size;
    }
    this.draw();
  }

  private draw(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0) return;
    for (const mesh of this.meshes)
      mesh.position.z = (mesh.userData.layer - 1.5) * this.explode.valueAsNumber * 0.3 * this.size;
    this.renderer.setSize(clientWidth * devicePixelRatio, clientHeight * devicePixelRatio, false);
    this.camera.aspect = clientWidth / clientHeight;
    this.camera.updateProjectionMatrix();
    this.renderer.render(this.scene, this.camera);
  }
}
