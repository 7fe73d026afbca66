import { expect, test } from "vitest";
import { keepsRawFields } from "../../../../src/protocols/nmea/raw-fields.js";
import { SENTENCE_DEFINITIONS } from "../../../../src/protocols/nmea/registry.js";

/** The types that the first release decoded. Programs have read every other as raw fields. */
const RELEASED = `
  AAM APB BOD BWC BWR DBK DBS DBT DPT DTM GBS GGA GLC GLL GNS GRS GSA GST GSV HDG HDM HDT MDA MSS MTW MWD MWV
  PASHR PERDCRW,TPS1 PFEC,GPtps PGRME PGRMF PGRMM PGRMT PGRMV PGRMZ PMTK001 PQGSA PQGSV PSRFEPE PSTMUTC PUBX,00
  PUBX,03 PUBX,04 RMA RMB RMC ROT RPM RSA RTE THS TLL TTM TXT VBW VDM VDO VDR VHW VLW VPW VTG VWR WPL XDR XTE
  ZDA`
  .trim()
  .split(/\s+/);

test("just the types that came after the first release keep their raw fields", () => {
  const without = SENTENCE_DEFINITIONS.filter((definition) => !keepsRawFields(definition)).map(({ type }) => type);
  expect(RELEASED).toHaveLength(68);
  expect(without.sort()).toEqual(RELEASED.sort());
});
