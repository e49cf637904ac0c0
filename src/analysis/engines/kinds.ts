import type { EngineName } from "../result/stored-result.ts";
import { BUILTIN } from "./builtin.ts";
import type { Engine } from "./engine.ts";
import { OPENEMS } from "./openems.ts";

export const ENGINES: Record<EngineName, Engine> = { builtin: BUILTIN, openems: OPENEMS };
