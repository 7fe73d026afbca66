import type { RuleDefinition } from "../rule.js";
import { CLOCK_RULES } from "./clock.js";
import { CONTENT_RULES } from "./content.js";
import { FIX_RULES } from "./fixes.js";
import { FRAMING_RULES } from "./framing.js";
import { HEALTH_RULES } from "./health.js";
import { LIMIT_RULES } from "./limits.js";
import { TIME_RULES } from "./time.js";
import { TIME_LIMIT_RULES } from "./time-limits.js";

export const RULES: readonly RuleDefinition[] = [
  ...FRAMING_RULES,
  ...CONTENT_RULES,
  ...TIME_RULES,
  ...CLOCK_RULES,
  ...FIX_RULES,
  ...HEALTH_RULES,
  ...LIMIT_RULES,
  ...TIME_LIMIT_RULES,
];
