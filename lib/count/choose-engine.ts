import type { Evidence } from "./certificate/evidence";
import { CoverEngine, isCovering } from "./cover/search";
import { crowdEngine, isCrowd } from "./crowd/engine";
import type { Engine, Meter } from "./engine";
import type { Program } from "./program";
import { relaxedEngine, suitsRelaxation } from "./relaxed/engine";
import { searchEngine } from "./search/search";
import { suitsSweep, sweepEngine } from "./sweep/engine";

/** The search that suits a program. Every one of them finds the same best bodies. */
export function chooseEngine(program: Program, meter: Meter, evidence?: Evidence): Engine {
  // Where a step limit falls decides the result, so stored elections need the very steps that counted them.
  if (meter.stepLimit !== Infinity) return searchEngine(program, meter, evidence);
  if (isCovering(program)) return new CoverEngine(program, meter, evidence);
  const engine = engineForKind(program, meter, evidence);
  // A proof from condensed ballots would take longer to check on the real ones than it took to find.
  return isCrowd(program) && !evidence ? crowdEngine(program, meter, engine) : engine;
}

function engineForKind(program: Program, meter: Meter, evidence?: Evidence): Engine {
  if (suitsSweep(program)) return sweepEngine(program, meter, evidence);
  if (suitsRelaxation(program)) return relaxedEngine(program, meter, evidence);
  return searchEngine(program, meter, evidence);
}
