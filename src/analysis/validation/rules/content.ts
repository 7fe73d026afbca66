// Rules on valid sentences.

import { datumWarning } from "../../../pipeline/notices.js";
import type { SentenceRecord } from "../../../protocols/nmea/record.js";
import { listed } from "../../../text/words.js";
import { placeIn, placeOf, type Report, type RuleDefinition } from "../rule.js";
import { watchGsvSets } from "./gsv-sets.js";

/** With its CR LF. */
const STANDARD_BYTES = 82;

function bytesOf({ frame }: SentenceRecord): number {
  return frame.end - frame.start + 2;
}

function reportLong(parsed: SentenceRecord, report: Report): void {
  const describe = (): string =>
    `${parsed.address.type} has ${bytesOf(parsed)} characters with its CR LF; the standard allows ${STANDARD_BYTES}`;
  report(placeIn(parsed, STANDARD_BYTES - 2), describe);
}

export const CONTENT_RULES: readonly RuleDefinition[] = [
  {
    id: "no-data",
    severity: "error",
    summary: "The input holds no usable sentence",
    details: "The message names the likely cause, such as a wrong baud rate or a receiver in binary mode.",
    watch: ({ report }) => ({
      end({ diagnosis, kind, epochs, places, failure }) {
        if (diagnosis !== null) report(null, () => `no NMEA sentences: ${diagnosis}`);
        else if (places === 0 && epochs === 0 && failure === null) {
          report(null, () => `this ${kind.toUpperCase()} file has no track points, waypoints or routes`);
        }
      },
    }),
  },
  {
    id: "profile-violation",
    severity: "error",
    isLimit: true,
    summary: "A field departs from the receiver's manual",
    details: "Only with `--profile`; see [profiles](profiles.md).",
    watch({ report, profile }) {
      if (profile === null) return null;
      let wasChecked = false;
      return {
        types: profile.types,
        sentence(parsed) {
          wasChecked = true;
          profile.check(parsed, (offset, describe) => report(placeIn(parsed, offset), describe));
        },
        end() {
          if (!wasChecked) report(null, () => `there is no ${listed(profile.types)}, so the profile cannot be checked`);
        },
      };
    },
  },
  {
    id: "gsv-incomplete",
    severity: "warning",
    summary: "A set of GSV sentences lacks a part",
    details:
      "Reported once for each set. A set may be spread over epochs, numbered through several talkers, or cut by the start or end of the capture.",
    watch: watchGsvSets,
  },
  {
    id: "foreign-datum",
    severity: "warning",
    summary: "Positions are not in WGS 84",
    details:
      "A DTM or PGRMM names another datum. GPX, GeoJSON and KML assume WGS 84, so a track may lie hundreds of metres off. Reported when the datum changes. PZ-90, CGCS2000 and a datum whose stated offset is below 0.3 m count as WGS 84.",
    watch({ report }) {
      let last: string | null = null;
      return {
        observation(observation, record) {
          if (observation.kind !== "datum") return;
          const datum = observation.foreignName;
          if (datum !== null && datum !== last) report(placeOf(record), () => datumWarning(datum.slice(0, 40)));
          last = datum;
        },
      };
    },
  },
  {
    id: "unknown-sentence",
    severity: "note",
    summary: "A sentence type that nmea does not decode",
    details:
      "Mostly a vendor's own. Its checksum is checked and its fields are not; a [plugin](plugins.md) can add it.",
    watch: ({ report }) => ({
      types: "unknown",
      sentence(parsed) {
        report(placeIn(parsed), () => `${parsed.address.text} is not a known type, so its fields are not checked`);
      },
    }),
  },
  {
    id: "sentence-long",
    severity: "note",
    summary: "A sentence is over 82 characters",
    details:
      "The standard's limit counts the CR LF. RTK receivers pass it routinely, but old listeners may cut such sentences.",
    watch: ({ report }) => ({
      sentence(parsed) {
        if (bytesOf(parsed) > STANDARD_BYTES) reportLong(parsed, report);
      },
    }),
  },
];
