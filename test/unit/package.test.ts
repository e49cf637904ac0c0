// Judges the written files alone.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { around, boundsOf, corners, nm, point } from "../../src/base/geometry/point.ts";
import { intersect, piecesOf } from "../../src/base/geometry/region.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { sha256 } from "../../src/base/hash.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import {
  boxOf,
  built,
  fileFor,
  patchfab,
  scratch,
  sets,
  snapshot,
  writtenCopper,
  writtenHoles,
} from "../support/product.ts";

const GRID = [-24.5, -17.5, -10.5, -3.5, 3.5, 10.5, 17.5, 24.5].flatMap((x) => [
  [x, -3],
  [x, 3],
]);
const inOrder = (boxes) => boxes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);

describe("thesis-8x2", () => {
  let folder: string;
  let files: Record<string, string>;
  beforeAll(() => {
    folder = built("thesis-8x2");
    files = snapshot(folder);
  });

  test("has every file, and the manifest has their hashes", () => {
    const drawings = ["box", "cover"].flatMap((part) =>
      [".step", ".stl", "-drawing.pdf", "-drawing.dxf", "-drawing.svg"].map((end) => `fixture/${part}${end}`),
    );
    const boards = ["feed-board", "patch-board"].flatMap((board) => [
      `${board}.zip`,
      `kicad/${board}.kicad_pcb`,
      `kicad/${board}.kicad_pro`,
    ]);
    const others = [
      "dxf/feed.dxf",
      "dxf/ground.dxf",
      "dxf/patches.dxf",
      "fixture/assembly.step",
      "model/antenna.step",
      "report.html",
      "report.json",
      "bom.csv",
      "design.resolved.yaml",
    ];
    expect(Object.keys(files)).toEqual(expect.arrayContaining([...drawings, ...boards, ...others]));
    const listed = JSON.parse(files["manifest.json"]).files.map(({ path, sha256 }) => [path, sha256]);
    expect(listed).toEqual(
      Object.keys(files)
        .filter((path) => path !== "manifest.json")
        .map((path) => [path, sha256(readFileSync(join(folder, path)))]),
    );
  });

  test("16 patches of 2.1 × 3.2 lie on a 7 × 6 grid", async () => {
    const patches = await writtenCopper(fileFor(folder, "patch-board", "Copper,L1,Top"));
    expect(inOrder(patches.map(boxOf))).toEqual(GRID.map((at) => [...at, 2.1, 3.2]));
  });

  test("16 slots of 0.4 × 2.39 are centred under them", async () => {
    const [plane, ...others] = piecesOf(await writtenCopper(fileFor(folder, "feed-board", "Copper,L1,Top")));
    expect(others).toEqual([]);
    expect(inOrder(plane.holes.filter((hole) => hole.length === 4).map(boxOf))).toEqual(
      GRID.map((at) => [...at, 0.4, 2.39]),
    );
  });

  test("one net runs from the edge to 16 stubs of 3.12, with no via on it or in a slot", async () => {
    const pieces = piecesOf(await writtenCopper(fileFor(folder, "feed-board", "Copper,L2,Bot"))).map(
      ({ outer, holes }) => new EdgeIndex([outer, ...holes]),
    );
    const slots = GRID.map(([x, y]) => point(nm(x), nm(y)));
    const signal = pieces.find((piece) => piece.contains(slots[0]));
    const ring = signal.members.map(({ from }) => from);
    const { outlines } = await readImage(readFileSync(fileFor(folder, "feed-board", "Profile"), "utf8"), "gerber");
    expect(boundsOf(ring).bottom).toBe(boundsOf(outlines[0]).bottom);
    for (const slot of slots) {
      const [stub] = intersect([ring], [corners({ ...around(slot, nm(1)), left: slot.x, right: slot.x + nm(3.5) })]);
      expect(boxOf(stub).slice(2)).toEqual([3.12, 0.59]);
    }
    const vias = await writtenHoles(fileFor(folder, "feed-board", "Plated"));
    const openings = new EdgeIndex(slots.map((slot) => corners(around(slot, nm(0.4), nm(2.39)))));
    expect(vias.length).toBeGreaterThan(500);
    for (const index of [signal, openings])
      expect(vias.filter(({ centre }) => index.contains(centre) || index.clearance(centre, nm(1)) < nm(0.8))).toEqual(
        [],
      );
    expect(pieces.filter((piece) => !vias.some(({ centre }) => piece.contains(centre)))).toEqual([signal]);
  });

  test("every Gerber line is in the format's grammar, and every drill coordinate has its point", () => {
    const statement =
      /^(G04 [^*%]*\*|%(T[FAO]\.\w+,[^*%]*|TD(\.\w+)?|FSLAX46Y46|MOMM|LP[DC]|ADD\d+[CR],[\d.]+(X[\d.]+)?)\*%|G(01|02|03|36|37|75)\*|D\d\d+\*|X-?\d+Y-?\d+(I-?\d+J-?\d+)?D0[123]\*|M02\*)$/;
    const linesOf = (end) =>
      Object.keys(files)
        .filter((path) => path.endsWith(end))
        .flatMap((path) => files[path].trimEnd().split("\n"));
    expect(linesOf(".gbr").filter((line) => !statement.test(line))).toEqual([]);
    expect(linesOf(".gbr")).toEqual(expect.arrayContaining(["%TO.N,RF*%", "%TO.N,GND*%", "%TA.AperFunction,ViaPad*%"]));
    expect(linesOf(".drl").filter((line) => line.startsWith("X") && !/^X-?\d+\.\d+Y-?\d+\.\d+$/.test(line))).toEqual(
      [],
    );
  });

  test("the netlist has the launcher, each stub and each hole, in its columns", async () => {
    const records = files["feed-board/thesis-8x2-feed-board.ipc"].split("\n").filter((line) => line.startsWith("3"));
    const vias = await writtenHoles(fileFor(folder, "feed-board", "Plated"));
    expect(
      records.filter((line) => !/^3[126]7.{35}A0[012]X[+-]\d{6}Y[+-]\d{6}X\d{4}Y\d{4}R000 S[0-3]$/.test(line)),
    ).toEqual([]);
    expect(records.filter((line) => line.startsWith("327RF "))).toHaveLength(17);
    expect(records.filter((line) => line.startsWith("317GND")).map((line) => Number(line.slice(42, 49)))).toEqual(
      vias.map(({ centre }) => Math.sign(centre.x) * Math.round(Math.abs(centre.x) / 2540)),
    );
  });

  test("each zip holds its folder, and the job file names those files", () => {
    for (const board of ["feed-board", "patch-board"]) {
      const zipped = Object.entries(unzipSync(readFileSync(join(folder, `${board}.zip`)))).map(([name, bytes]) => [
        `${board}/${name}`,
        Buffer.from(bytes).toString("latin1"),
      ]);
      expect(Object.fromEntries(zipped)).toEqual(
        Object.fromEntries(Object.entries(files).filter(([path]) => path.startsWith(`${board}/`))),
      );
      for (const { Path, FileFunction } of JSON.parse(files[`${board}/thesis-8x2-${board}.gbrjob`]).FilesAttributes)
        expect(files[`${board}/${Path}`]).toContain(`FileFunction,${FileFunction}`);
    }
  });

  test("notes, job file and STEP agree, and carry one design hash", () => {
    const { design_hash } = JSON.parse(files["report.json"]);
    for (const path of Object.keys(files).filter((name) =>
      /\.(gbr|gbrjob|drl|ipc|txt|step|stl|dxf|svg|html|kicad_pcb)$/.test(name),
    ))
      expect(files[path].includes(design_hash), path).toBe(true);
    const job = JSON.parse(files["feed-board/thesis-8x2-feed-board.gbrjob"]);
    expect(job.MaterialStackup.map(({ Thickness }) => Thickness)).toEqual([0.035, 0.254, 0.035]);
    expect(files["feed-board/fab-notes.txt"]).toMatch(
      /RO3003, 0.254 mm[\s\S]*Finish: Immersion silver[\s\S]*top NONE; bottom NONE[\s\S]*slot length +2.39 /,
    );
  });

  test("the report needs no other file, and marks the placeholders as the drawing does", () => {
    expect(files["report.html"]).not.toMatch(/(src|href)="[^#]/);
    for (const path of ["report.html", "fixture/box-drawing.svg"]) expect(files[path]).toContain("UNCONFIRMED");
  });

  test("the resolved design rebuilds the same bytes, in another time zone", () => {
    const again = scratch();
    expect(
      patchfab(["build", join(folder, "design.resolved.yaml"), "--out", again], scratch(), { TZ: "Asia/Tokyo" }).status,
    ).toBe(0);
    const rebuilt = snapshot(again);
    // The reports say which values were given, and now all are.
    expect(Object.keys(files).filter((path) => files[path] !== rebuilt[path])).toEqual([
      "manifest.json",
      "report.html",
      "report.json",
    ]);
  });
});

test("etch compensation widens the Gerbers, says so, and leaves the DXF nominal", async () => {
  const folder = built(
    "thesis-8x2",
    "--only",
    "boards,dxf",
    ...sets("array.columns=1", "array.rows=1", "rules.etch_compensation=0.02"),
  );
  expect((await writtenCopper(fileFor(folder, "patch-board", "Copper"))).map(boxOf)).toEqual([[0, 0, 2.14, 3.24]]);
  expect((await writtenCopper(fileFor(folder, "feed-board", "Copper,L1"))).map(boxOf)).toContainEqual([
    0, 0, 0.36, 2.35,
  ]);
  expect(snapshot(folder)["patch-board/fab-notes.txt"]).toContain("already add 0.02 mm");
  expect(snapshot(folder)["dxf/patches.dxf"]).toContain("\n10\n1.05\n");
});

test("mask is written where it is asked for, and a profile names the files", () => {
  const files = snapshot(
    built(
      "thesis-8x2",
      "--only",
      "boards",
      ...sets("array.columns=1", "feed_board.mask=bottom", "rules.profile=jlcpcb"),
    ),
  );
  expect(Object.keys(files).filter((path) => /\.G[TB]S$/.test(path))).toHaveLength(4);
  const openings = (end) => files[`feed-board/thesis-8x2-feed-board.${end}`].match(/G36|D03/g).length;
  expect([openings("GTS"), openings("GBS") > 5]).toEqual([1, true]);
  expect(files["feed-board/fab-notes.txt"]).toContain("top NONE; bottom yes");
});

test("a user's text stays text", () => {
  const name = '=<b>"a*%,\\ü';
  const files = snapshot(
    built(
      "thesis-8x2",
      "--only",
      "boards,report,kicad",
      ...sets("array.columns=1", `name=${name}`, `launcher.description=${name}`),
    ),
  );
  expect(files["report.html"]).not.toContain("<b>");
  expect(files["bom.csv"]).toContain(`"'=<b>""a`);
  expect(files["patch-board/b-a-u-patch-board-F_Cu.gbr"]).toContain(
    'ProjectId,=<b>"a\\u002A\\u0025\\u002C\\u005C\\u00FC,',
  );
  expect(files["kicad/patch-board.kicad_pcb"]).toContain('"=<b>\\"a*%,\\\\');
});
