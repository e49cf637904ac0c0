import { describe, expect, test } from "vitest";
import { add, decibels, divide, minus, scaled } from "../../src/base/rf/complex.ts";
import { readOnePort, readTouchstone, touchstone } from "../../src/output/formats/touchstone.ts";

const near = (numbers, digits = 5) => numbers.map((value) => expect.closeTo(value, digits));
/** S11, S21, S12 and S22 at the first frequency. */
const firstOf = ({ s }) => s.flat().flatMap(([first]) => first);
const hfss = (...rows) =>
  `!Data is not renormalized\n# GHZ S RI\n${rows.map(([data, ohms], index) => `${index + 1} ${data}\n! Gamma ! 0.1 900\n! Port Impedance${ohms}\n`).join("")}`;

describe("a one-port", () => {
  test.each([
    "# GHz S RI R 50\n36 0 0.1\n37 0.5 0",
    "! VNA\n# hz s ma r 50\n36e9 0.1 90 ! first\n37e9 0.5 0",
    "# MHz DB\n36000\t-20\t90\n37000\t-6.0206\t0",
    "36 0.1 90\n37 0.5 0",
    "36,0.1,90\n37, 0.5,0",
  ])("%j", (text) => {
    const { frequencies, values } = readOnePort(text, "a.s1p");
    expect([...frequencies, ...values.flat()]).toEqual(near([36, 37, 0, 0.1, 0.5, 0]));
  });

  test.each([
    "# GHz S RI R 75",
    "[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 1\n[Reference] 75\n[Network Data]",
    "[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 1\n[Reference]\n! the port\n75\n[Network Data]",
    "# GHz S RI\n[Reference]\n75",
  ])("that is matched to 75 Ω is not matched to 50: %j", (header) =>
    expect(readOnePort(`${header}\n1 0 0\n2 0 0`, "a").values.flat()).toEqual(near([0.2, 0, 0.2, 0], 9)),
  );

  test("from HFSS is referred to each frequency's own port impedance", () => {
    const { values } = readOnePort(hfss(["0.5 0", "100 0"], ["0 0", "   50 50"]), "a.s1p");
    // The loads are 300 Ω and 50 + 50j Ω.
    expect(values.flat()).toEqual(near([250 / 350, 0, 0.2, 0.4]));
  });

  test("that HFSS has renormalized is not renormalized again", () => {
    const text = hfss(["0.1 0", "100 0"], ["0.1 0", "100 0"]).replace(/.*\n.*/, "# GHZ S RI R 50.000000");
    expect(decibels(readOnePort(text, "a.s1p").values[0])).toBeCloseTo(-20, 9);
  });
});

describe("a two-port", () => {
  const version2 = (keywords, data) =>
    `[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n${keywords}\n[Network Data]\n1 ${data}\n2 ${data}\n`;
  const ROW = "0.11 0 0.21 0 0.12 0 0.22 0";

  test.each([
    `# GHz S RI R 50\n1 ${ROW}\n2 ${ROW}`,
    `# GHz S RI R 50\n1 ${ROW}\n2 ${ROW}\n! noise\n1 0.7 0.6 70 0.4`,
    `# GHz S RI\n1 ${ROW}\n2 ${ROW}`.replaceAll(".", ","),
    `${version2("[Two-Port Data Order] 21_12", ROW)}[Noise Data]\n3 0.7 0.6 70 19\n[End]`,
    version2("[Two-Port Data Order] 12_21", "0.11 0 0.12 0\n0.21 0 0.22 0"),
    version2("[Begin Information]\nmade on 1 May\n[End Information]", ROW),
  ])("%j", (text) => expect(firstOf(readTouchstone(text, "a.s2p"))).toEqual(near(ROW.split(" ").map(Number))));

  test("may give half of its matrix", () =>
    expect(firstOf(readTouchstone(version2("[Matrix Format] Lower", "0.1 0 0.2 0 0.3 0"), "a.ts"))).toEqual(
      near([0.1, 0, 0.2, 0, 0.2, 0, 0.3, 0]),
    ));

  // A plain joint between a 25 Ω and a 100 Ω port is no obstacle between two of 50 Ω.
  const JOINT = "0.6 0 0.8 0 0.8 0 -0.6 0";
  test.each([
    version2("[Reference] 25 100", JOINT),
    version2("[Reference]\n25 ! first\n100", JOINT),
    `# GHz S RI R 25 100\n1 ${JOINT}\n2 ${JOINT}`,
    hfss([JOINT, "25 0 100 0"], [JOINT, "25 0 100 0"]),
  ])("is referred to one impedance: %j", (text) =>
    expect(firstOf(readTouchstone(text, "a.s2p"))).toEqual(near([0, 0, 1, 0, 1, 0, 0, 0])),
  );

  test("between lossy lines keeps the impedance that is in series", () => {
    const inSeries = (ohms, line) => {
      const reflection = divide(ohms, add(ohms, scaled(line, 2)));
      return [reflection, minus([1, 0], reflection), minus([1, 0], reflection), reflection].flat();
    };
    const row = [inSeries([20, 35], [70, -9]).join(" "), "70 -9 70 -9"];
    expect(firstOf(readTouchstone(hfss(row, row), "a.s2p", 48))).toEqual(near(inSeries([20, 35], [48, 0]), 9));
  });

  test("is written in the order S11 S21 S12 S22", () => {
    const s = [
      [[[0.11, 0]], [[0.21, 0]]],
      [[[0.12, 0]], [[0.22, 0]]],
    ];
    expect(touchstone({ s, frequencies: [1], reference: 50 }, "a test").text).toContain(`\n1 ${ROW}\n`);
  });
});

test.each([
  ["# GHz Z RI\n1 0 0", /a\.s1p:1: "Z"/],
  ["1 0 0\n2 0 0 0 0", /:2: .*one-port/],
  ["1 0 0 0 0 0 0 0 0\n2 0 0", /:2: is not a frequency and 8 numbers/],
  ["2 0 0\n1 0 0", /:2: .*must rise/],
  ["", /fewer than two/],
  ["# GHz S RI R\n1 0 0\n2 0 0", /:1: R must be followed/],
  ["[Reference]\n[Network Data]\n1 0 0\n2 0 0", /:1: \[Reference\] must be followed/],
  ["[Version] 2.0\n[Number of Ports] 4\n1 0 0", /:2: has 4 ports/],
  ["[Mixed-Mode Order] D1,2 C1,2\n1 0 0", /:1: mixed-mode/],
  ["!Data is not renormalized\n# GHZ S MA\n1 0 0\n2 0 0", /gives no "! Port Impedance" lines; export it again/],
  [`${hfss(["0 0", "50 0"])}2 0 0`, /2 frequencies but port impedances for 1/],
  [hfss(["0 0", "50 0"], ["0 0", "0 0"]), /:8: is not one complex impedance/],
  [`! S-parameter uses the power definition\n${hfss(["0 0", "50 1"], ["0 0", "50 1"])}`, /:6: .*travelling/],
])("%j is refused", (text, message) => expect(() => readOnePort(text, "a.s1p")).toThrow(message));
