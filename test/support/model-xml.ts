// Reads the model file that openEMS is given, with none of the code that wrote it.

export function elements(xml, name) {
  return [...xml.matchAll(new RegExp(`<${name}( [^>]*?)?(?:/>|>(.*?)</${name}>)`, "gs"))].map(
    ([, head = "", body]) => ({
      ...Object.fromEntries([...head.matchAll(/(\w+)="(.*?)"/g)].map(([, key, value]) => [key, Number(value)])),
      body,
    }),
  );
}

function isInside(vertices, u, v) {
  const crossings = vertices.filter((from, index) => {
    const to = vertices[(index + 1) % vertices.length];
    return from.X2 > v !== to.X2 > v && u < from.X1 + ((v - from.X2) * (to.X1 - from.X1)) / (to.X2 - from.X2);
  });
  return crossings.length % 2 === 1;
}

/** Gives the name of the solid that counts at a point, or "air". */
export function solidsIn(xml) {
  const prisms = [...xml.matchAll(/<(Metal|Material) Name="(.*?)">(.*?)<\/\1>/gs)]
    .flatMap(([, , name, body]) =>
      elements(body, "LinPoly").map((prism) => ({ ...prism, name, vertices: elements(prism.body, "Vertex") })),
    )
    .sort((a, b) => b.Priority - a.Priority);
  return (...at) =>
    prisms.find(
      ({ NormDir: normal, Elevation, Length, vertices }) =>
        at[normal] >= Elevation &&
        at[normal] <= Elevation + Length &&
        isInside(vertices, at[(normal + 1) % 3], at[(normal + 2) % 3]),
    )?.name ?? "air";
}

/** The mesh nodes [x, y] of the highest sheet that metal joins to the node nearest `start`. An edge is metal if its middle is. */
export function joinedNodes(xml, start) {
  const [xs, ys] = ["XLines", "YLines"].map((name) => elements(xml, name)[0].body.split(",").map(Number));
  const sheets = elements(xml, "Polygon");
  const top = Math.max(...sheets.map(({ Elevation }) => Elevation));
  const outlines = sheets.filter(({ Elevation }) => Elevation === top).map(({ body }) => elements(body, "Vertex"));
  const nearest = (lines, at) => lines.indexOf(lines.toSorted((a, b) => Math.abs(a - at) - Math.abs(b - at))[0]);
  const first = [nearest(xs, start[0]), nearest(ys, start[1])];
  const reached = new Map([[`${first}`, first]]);
  for (const [i, j] of reached.values())
    for (const [k, l] of [
      [i + 1, j],
      [i - 1, j],
      [i, j + 1],
      [i, j - 1],
    ]) {
      const middle = [(xs[i] + xs[k]) / 2, (ys[j] + ys[l]) / 2];
      if (!reached.has(`${[k, l]}`) && outlines.some((outline) => isInside(outline, ...middle)))
        reached.set(`${[k, l]}`, [k, l]);
    }
  return [...reached.values()].map(([i, j]) => [xs[i], ys[j]]);
}
