// The one answer to "can I order this, and what will I get?". Every place that shows it takes it from here.

import {
  bestRadiator,
  bestSolution,
  doubtAbout,
  polarizedField,
  type Solved,
  soundResult,
} from "../../analysis/predict/evidence.ts";
import { type PredictedRange, predictedRange } from "../../analysis/predict/likely-range.ts";
import { worstMatch } from "../../analysis/predict/match.ts";
import type { MeshError } from "../../analysis/predict/mesh-error.ts";
import { limitsInDoubt, meshErrorOf } from "../../analysis/predict/mesh-error.ts";
import { predictionIn } from "../../analysis/predict/prediction.ts";
import { circularFigures } from "../../analysis/result/circular-figures.ts";
import { performanceOf } from "../../analysis/result/figures.ts";
import { inWords } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import { assembledText } from "../full-wave-model.ts";
import type { Finding } from "./finding.ts";
import type { Verdict } from "./readiness.ts";

function basisText(solved: Solved): string {
  const { layout, result } = solved;
  const doubt = result && doubtAbout(layout, result);
  if (!result || doubt) {
    const prediction = predictionIn(solved.outcome);
    const unseen = [
      ...(prediction?.antenna?.hasEdges
        ? []
        : ["the boards' edges", ...(layout.antenna.fixture.enabled ? [`the ${layout.antenna.fixture.kind}`] : [])]),
      ...(prediction?.hasLaunch ? [] : ["the connector"]),
    ];
    const passedOver = doubt ? ` (a full-wave result is stored, but ${doubt})` : "";
    return `by the prediction${unseen.length > 0 ? `, which leaves out ${inWords(unseen, "and")}` : ""}${passedOver}`;
  }
  const assembled = `${assembledText(layout.antenna)}${result.hasRealCopper ? "" : ", with flat, smooth copper"}`;
  const model = result.assembly ? assembled : "of the bare boards, with lossless copper";
  return `by a full-wave solve ${model}, on the ${result.quality} mesh`;
}

function expectation(solved: Solved): Pick<Verdict, "worst_s11_db" | "realized_gain_dbi" | "headline"> {
  const { antenna } = solved.layout;
  const best = bestSolution(solved);
  if (!best) return { worst_s11_db: null, realized_gain_dbi: null, headline: "Its match and gain are not known." };
  const { ports, transmission } = performanceOf(antenna, best.value);
  const radiator = bestRadiator(solved);
  const gain = (radiator && performanceOf(antenna, radiator.value).radiation?.realizedGain) ?? null;
  const field = polarizedField(solved);
  const circular = field?.value.circular && circularFigures(antenna, field.value, field.value.circular);
  const worst = round(worstMatch(antenna, best.value), 2);
  const aside = (source: string | undefined): string => (source === best.source ? "" : ` (${source})`);
  const figures = [
    `S11 ${decimal(worst, 1)} dB at worst in the band${ports ? `, of ${ports.length} ports` : ""}`,
    ...(gain === null ? [] : [`realized gain ${decimal(gain, 1)} dBi${aside(radiator?.source)}`]),
    ...(circular
      ? [
          `${circular.hand} with an axial ratio of ${decimal(circular.worstAxialRatio, 1)} dB at worst${aside(field.source)}`,
        ]
      : []),
    ...(ports
      ? [`isolation ${decimal(-Math.max(...ports.map(({ coupling }) => coupling.level)), 1)} dB`]
      : transmission.slice(0, 1).map((level) => `S21 ${decimal(level, 2)} dB`)),
  ];
  return {
    worst_s11_db: worst,
    realized_gain_dbi: gain,
    headline: `Expect ${figures.join(", ")}, ${basisText(solved)}.`,
  };
}

function meshErrorText({ against, s11_db: [best, worst], gain_db }: MeshError): string {
  const gain = gain_db === null ? "" : `, and the gain within ${decimal(gain_db, 2)} dB`;
  return `By the change from the ${against} mesh, S11 is likely between ${decimal(best, 1)} and ${decimal(worst, 1)} dB${gain}.`;
}

function uncertaintyText({ resonance_percent, s11_db: [best, worst], gain_db }: PredictedRange): string {
  return `As assembled, the resonance is likely within ${decimal(resonance_percent, 1)} %, S11 between ${decimal(best, 1)} and ${decimal(worst, 1)} dB, and the gain within ${decimal(gain_db, 1)} dB.`;
}

/** What a finding states, without its advice. */
function statementOf({ rule, message }: Finding): string {
  return `${message.split(/\.(?: |$)/)[0]} (${rule}).`;
}

const UNJUDGED = "The rules on performance were left out, so nothing has checked the match, the gain or the targets.";

export function verdictOf(solved: Solved, findings: readonly Finding[]): Verdict {
  const statements = (listed: readonly Finding[]): string[] => [...new Set(listed.map(statementOf))];
  const blockers = [
    ...statements(findings.filter(({ blocks_order }) => blocks_order)),
    ...(solved.outcome ? [] : [UNJUDGED]),
  ];
  const { antenna } = solved.layout;
  const result = soundResult(solved);
  const error = result && meshErrorOf(antenna, result);
  const inDoubt = result && error ? limitsInDoubt(antenna, result, error) : [];
  const prediction = result ? undefined : predictionIn(solved.outcome);
  const uncertainty = prediction && predictedRange(antenna, prediction);
  const toVerify = prediction && uncertainty ? limitsInDoubt(antenna, prediction, uncertainty) : [];
  const { headline, ...figures } = expectation(solved);
  return {
    ready: blockers.length === 0,
    blockers,
    to_check: [
      ...statements(findings.filter(({ severity, blocks_order }) => severity === "warning" && !blocks_order)),
      ...inDoubt.map((limit) => `The mesh's likely error reaches across ${limit}.`),
      ...toVerify.map((limit) => `The prediction's uncertainty reaches across ${limit}; run patchfab build --verify.`),
    ],
    basis: result ? "full-wave" : bestSolution(solved) ? "prediction" : null,
    ...figures,
    ...(error && { mesh_error: error }),
    ...(uncertainty && { uncertainty }),
    headline: [
      headline,
      ...(error ? [meshErrorText(error)] : []),
      ...(uncertainty ? [uncertaintyText(uncertainty)] : []),
    ].join(" "),
  };
}
