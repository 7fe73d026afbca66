import type { MessageDefinition } from "./definition.js";
import { MON_HW, MON_RF, MON_VER, SEC_SIG } from "./messages/health.js";
import { NAV_DOP, NAV_EOE, NAV_RELPOSNED, NAV_STATUS, NAV_VELNED } from "./messages/navigation.js";
import { NAV_HPPOSECEF, NAV_HPPOSLLH, NAV_POSECEF, NAV_POSLLH, NAV_PVT, NAV_SOL } from "./messages/position.js";
import { NAV_SAT, NAV_SIG, NAV_SVINFO } from "./messages/sky.js";
import { NAV_TIMEGPS, NAV_TIMELS, NAV_TIMEUTC } from "./messages/time.js";
import { TIM_TM2 } from "./messages/time-mark.js";
import { messageName } from "./names.js";

export const MESSAGE_DEFINITIONS: readonly MessageDefinition[] = [
  NAV_PVT,
  NAV_SOL,
  NAV_POSLLH,
  NAV_POSECEF,
  NAV_HPPOSLLH,
  NAV_HPPOSECEF,
  NAV_STATUS,
  NAV_DOP,
  NAV_VELNED,
  NAV_RELPOSNED,
  NAV_TIMEGPS,
  NAV_TIMEUTC,
  NAV_TIMELS,
  NAV_EOE,
  NAV_SAT,
  NAV_SVINFO,
  NAV_SIG,
  TIM_TM2,
  MON_RF,
  MON_HW,
  MON_VER,
  SEC_SIG,
];

export function definitionOf(id: number): MessageDefinition | null {
  return MESSAGE_DEFINITIONS.find((definition) => definition.id === id) ?? null;
}

export function typeOfId(id: number): string {
  return definitionOf(id)?.type ?? messageName(id);
}
