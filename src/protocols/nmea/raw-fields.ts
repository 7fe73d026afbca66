import type { SentenceDefinition } from "./definition.js";

/** The types that gained a definition after the first release. Add each new type here. */
const ONCE_UNKNOWN = new Set(
  `ACK ACN ALC ALF ALM ALR APA ARC BEC BWW DSC DSE HBT HSC MMB MSK MTA OSD PCDIN PFLAA PFLAE PFLAU
  PFLAV PGHP PGRMB PHTRO PKWDWPL PMGNST PMGNTRK PMGNWPL PRDID PSXN PTNL RSD STN TLB VSD VWT WCV WNC XTR ZFO
  ZTG`.split(/\s+/),
);

/** Programs have read these types' `fields` while they were unknown, so those stay beside the decoded values. */
export function keepsRawFields({ type, sample }: SentenceDefinition): boolean {
  // A plugin's definition has no sample, and decides its own keys.
  return sample !== "" && ONCE_UNKNOWN.has(type);
}
