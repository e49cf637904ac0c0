// Wheeler's incremental-inductance rule (1942), on a boundary-element solution that shares no formula with src/.
const ETA = 376.730313;
const MU = 4e-7 * Math.PI;
const COPPER = 1.724e-8;

/** The right half of a strip's outline, in panels that shrink toward the corners. */
function panelsOf(width, height, thickness) {
  const side = (from, to, count) => {
    const at = (index) => {
      const share = (1 - Math.cos((Math.PI * index) / count)) / 2;
      return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
    };
    return Array.from({ length: count }, (_, index) => ({ from: at(index), to: at(index + 1) }));
  };
  const corners = [
    { x: 0, y: height },
    { x: width / 2, y: height },
    { x: width / 2, y: height + thickness },
    { x: 0, y: height + thickness },
  ];
  return [40, 20, 40].flatMap((count, index) => side(corners[index], corners[index + 1], count));
}

/** The mean of ln r over a panel, seen from a point. */
function meanLog({ from, to }, x, y) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const along = ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / length;
  const off = Math.abs((x - from.x) * (to.y - from.y) - (y - from.y) * (to.x - from.x)) / length;
  const integral = (s) => s * Math.log(Math.hypot(s, off) || 1) - s + off * Math.atan2(s, off);
  return (integral(length - along) - integral(-along)) / length;
}

/** Each row ends in its right-hand side. */
function solved(rows) {
  for (const [pivot, own] of rows.entries())
    for (const row of rows) {
      const factor = row === own ? 0 : row[pivot] / own[pivot];
      for (let column = pivot; column < row.length; column++) row[column] -= factor * own[column];
    }
  return rows.map((row, index) => row.at(-1) / row[index]);
}

/** Of a strip over an infinite plane, in air. */
export function airImpedance(width, height, thickness) {
  const panels = panelsOf(width, height, thickness);
  const rows = panels.map(({ from, to }) => {
    const x = (from.x + to.x) / 2;
    const y = (from.y + to.y) / 2;
    const potential = (panel) =>
      meanLog(panel, x, -y) + meanLog(panel, -x, -y) - meanLog(panel, x, y) - meanLog(panel, -x, y);
    return [...panels.map(potential), 2 * Math.PI];
  });
  return ETA / solved(rows).reduce((total, charge) => total + 2 * charge, 0);
}

/** In dB/mm, for smooth copper: α = Rs/(2 η0 Z0) · dZair/dn, where every wall recedes by n. */
export function wheelerLoss(width, { thickness, copper }, impedance, frequency) {
  const receded = (n) => airImpedance(width - 2 * n, thickness + 2 * n, copper - 2 * n);
  const step = copper / 100;
  const slope = (receded(step) - receded(-step)) / (2 * step);
  const resistance = Math.sqrt(Math.PI * frequency * 1e9 * MU * COPPER);
  return ((20 / Math.LN10) * resistance * slope) / (2 * ETA * impedance);
}
