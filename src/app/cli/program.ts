// Commands load their code only when they run, which keeps the start quick.
import { Command, Option } from "commander";
import { PRODUCT } from "../../base/product.ts";

function collect(value: string, earlier: readonly string[]): string[] {
  return [...earlier, value];
}

function choice(flags: string, about: string, choices: readonly string[], fallback = choices[0]): Option {
  return new Option(flags, about).choices(choices).default(fallback);
}

/** `finish` receives a command's exit status. */
export function createProgram(finish: (status: number) => void): Command {
  const program = new Command(PRODUCT.name)
    .description("Boards and box of a millimetre-wave patch-array antenna, from one design file.")
    .version(PRODUCT.version)
    .option("--debug", "show stack traces")
    .exitOverride()
    .showHelpAfterError("(add --help for the usage)");
  const resize = (): Option => new Option("--resize", "solve again each pinned size that was found for another design");
  const withDesign = (name: string, about: string): Command =>
    program
      .command(name)
      .description(about)
      .argument("<design>", "a YAML or JSON file, or a template's name")
      .option("--set <key=value>", "override a value; may be repeated", collect, [])
      .addOption(resize());
  const store = (): Option =>
    new Option("--results <dir>", "where solver results are stored").env("PATCHFAB_RESULTS").default("out/.results");
  const quality = (): Option =>
    choice("--quality <level>", "the FDTD mesh's density", ["coarse", "normal", "fine"], "normal");
  const engine = (): Option =>
    new Option("--engine <name>", "the full-wave solver (default: builtin)").choices(["builtin", "openems"]);
  const machine = (): Option =>
    choice("--on <machine>", "where the solves run; on slurm, the nodes must see the --results folder", [
      "local",
      "slurm",
    ]);
  const parts = ["antenna", "assembled", "launcher", "element", "cell", "divider", "bend"];
  const fresh = (): Option => new Option("--fresh", "solve again, even if a result is stored");
  const noPredict = (): Option =>
    new Option("--no-predict", "leave out the moment-method solver, and the rules on performance");
  const measured = (): Option => new Option("--measured <file>", "overlay a network analyser's .s1p or .s2p file");

  const packaging = (name: string, about: string, folder: string): Command =>
    withDesign(name, about)
      .option("--out <dir>", `where to write (default: ${folder})`)
      .option("--only <parts>", "some of boards,dxf,fixture,footprint,kicad,model,report; or artwork, to print")
      .option("--force", "write a design that breaks its rules, marked as not for manufacture")
      .addOption(noPredict())
      .addOption(store());

  packaging("build", "check the design, then write its package", "out/<name>")
    .option("--watch", "build again whenever the design, or a file that it uses, changes")
    .addOption(
      new Option("--verify", "solve the assembled antenna full-wave first, and rest the verdict on that").conflicts(
        "predict",
      ),
    )
    .addOption(engine().implies({ verify: true }).conflicts("predict"))
    .addOption(measured().conflicts("predict"))
    .action(async (design, options) => finish(await (await import("./build.ts")).build(design, options)));
  packaging("sweep", "write a package for each combination of values", "out/<name>-sweep")
    .requiredOption(
      "--vary <key=values>",
      "first:last:step, or a,b,c; may be repeated",
      (value, earlier: string[] = []) => collect(value, earlier),
    )
    .option("--panel", "also put the variants of each board on one panel")
    .addOption(
      new Option("--simulate [part]", "also solve each variant full-wave; --on slurm implies it")
        .choices(parts)
        .preset("antenna"),
    )
    .addOption(quality())
    .addOption(engine())
    .addOption(machine())
    .action(async (design, options) => finish(await (await import("./sweep.ts")).sweep(design, options)));
  program
    .command("diff")
    .description("show what differs, and what must be made again")
    .argument("<a>", "a design, or a package's folder")
    .argument("<b>", "the same")
    .option("--set <key=value>", "override a value of b; may be repeated", collect, [])
    .addOption(resize())
    .option("--out <file>", "the page with the pictures", "out/diff.html")
    .option("--json", "print JSON")
    .action(async (a, b, options) => finish((await import("./diff.ts")).diff(a, b, options)));
  program
    .command("studio")
    .description("edit the design live in a browser")
    .argument("[design]", "a file, or a template to look at", "thesis-8x2")
    .option("--set <key=value>", "start with a value changed; may be repeated", collect, [])
    .addOption(resize())
    .option("--port <number>", "on 127.0.0.1 (default: any free one)")
    .addOption(measured())
    .addOption(store())
    .action(async (design, options) => finish(await (await import("./studio.ts")).studio(design, options)));
  withDesign("check", "run the rules and write nothing")
    .option("--json", "print the whole report")
    .addOption(noPredict())
    .addOption(store())
    .action(async (design, options) => finish(await (await import("./build.ts")).check(design, options)));
  program
    .command("templates")
    .description("list the designs that ship")
    .option("--json", "print JSON")
    .action(async (options) => finish((await import("./templates.ts")).templates(options)));
  program
    .command("init")
    .description("write a design to start from: a template, or one that suits a frequency")
    .argument("[template]", "default: thesis-8x2")
    .argument("[file]", "default: antenna.yaml")
    .option("--frequency <value>", "in GHz, or with a unit; alone, it gives a single patch")
    .addOption(
      new Option("--gain <dBi>", "the least gain; gives the smallest array that has it").conflicts("beamwidth"),
    )
    .option("--beamwidth <degrees>", "the half-power beamwidth; gives the square array that is nearest to it")
    .option("--fab <name>", "the fab's profile, such as jlcpcb")
    .action(async (template, file, options) =>
      finish(await (await import("./templates.ts")).init(template, file, options)),
    );
  withDesign("predict", "solve the design in seconds with the moment-method solver")
    .option("--out <dir>", "where the plots and Touchstone file go (default: out/<name>-prediction)")
    .option("--bare", "with flat, perfect copper and no connector, as simulate models the boards")
    .addOption(measured())
    .option("--json", "print the figures as JSON")
    .addOption(store())
    .action(async (design, options) => finish(await (await import("./predict.ts")).predict(design, options)));
  withDesign("yield", "find the share of a batch that meets its targets, under the fab's tolerances")
    .option("--draws <count>", "the number of Monte Carlo samples", "1000")
    .option("--seed <number>", "of the random numbers", "1")
    .option("--check <count>", "how many of the worst draws to solve in full", "3")
    .option("--out <dir>", "where the plots go (default: out/<name>-yield)")
    .option("--json", "print the figures as JSON")
    .action(async (design, options) => finish((await import("./yield.ts")).batchYield(design, options)));
  withDesign("correct", "explain a measured board's frequency, and write the design for a second run")
    .requiredOption("--measured <file>", "the board's .s1p or .s2p file; the design may also be its package's folder")
    .addOption(
      new Option("--cause <cause>", "what to correct for (default: the one that is nearer its tolerance)").choices([
        "permittivity",
        "etch",
      ]),
    )
    .option("--out <file>", "default: <name>-corrected.yaml")
    .option("--json", "print the figures as JSON")
    .action(async (design, options) => finish((await import("./correct.ts")).correct(design, options)));
  withDesign("simulate", "solve the design full-wave, with its edges, connector and box")
    .addOption(choice("--part <part>", "what to solve", parts))
    .addOption(quality())
    .addOption(engine())
    .addOption(machine().conflicts(["export", "import"]))
    .option("--out <dir>", "where the plots and Touchstone file go (default: out/<name>-simulation)")
    .addOption(measured())
    .option("--export [dir]", "write an openEMS job for another machine, and do not solve")
    .addOption(new Option("--import <dir>", "read the results of an exported job").conflicts("export"))
    .addOption(fresh().conflicts(["export", "import"]))
    .option("--json", "print the figures as JSON")
    .addOption(store())
    .action(async (design, options) => finish(await (await import("./simulate.ts")).simulate(design, options)));
  withDesign("tune", "adjust dimensions by full-wave solves, and write a design with them pinned")
    .option("--keys <keys>", "the keys to adjust, with commas (default: those that are auto)")
    .addOption(
      choice(
        "--up-to <stage>",
        "the last stage",
        ["element", "bend", "divider", "launcher", "lines", "antenna"],
        "antenna",
      ),
    )
    .addOption(quality())
    .addOption(engine())
    .addOption(machine())
    .addOption(fresh())
    .option("--out <file>", "default: <name>-tuned.yaml")
    .addOption(store())
    .action(async (design, options) => finish(await (await import("./tune.ts")).tune(design, options)));

  const calc = program.command("calc").description("closed-form calculators; values take units as in a design file");
  const calculator = (
    kind: "line" | "patch" | "coax" | "array",
    about: string,
    flags: Record<string, string>,
  ): Command => {
    const command = calc.command(kind).description(about);
    for (const [flag, help] of Object.entries(flags)) command.option(`--${flag} <value>`, help);
    return command
      .option("--json", "print JSON")
      .action(async (options) => finish((await import("./calc.ts")).calc(kind, options)));
  };
  const laminate = {
    frequency: "GHz",
    material: "a laminate's name or file",
    permittivity: "in place of the material's",
    thickness: "of the laminate",
    copper: "its thickness (default: 0.035)",
  };
  calculator("line", "a microstrip's width or impedance", {
    ...laminate,
    "loss-tangent": "in place of the material's",
    width: "to analyse",
    impedance: "to find the width for (default: 50)",
    gap: "to a coplanar ground",
  }).addOption(choice("--model <name>", "the line model", ["kirschning-jansen", "hammerstad-kobayashi"]));
  calculator("patch", "a rectangular patch's size or resonance", {
    ...laminate,
    width: "across the polarization",
    length: "to find the resonance of, with --width",
  });
  calculator("coax", "a coaxial line", {
    "inner-radius": "of the pin",
    "outer-radius": "to analyse",
    impedance: "to find the outer radius for (default: 50)",
    permittivity: "default: 1",
  });
  calculator("array", "a uniform array's beam, or the array for a beam", {
    frequency: "GHz",
    columns: "along x",
    rows: "along y",
    "pitch-x": "between columns",
    "pitch-y": "between rows",
    "beamwidth-x": "in degrees, to find columns and pitch for",
    "beamwidth-y": "in degrees, to find rows and pitch for",
  });
  return program;
}
