import { dayOf, SECONDS_PER_DAY } from "../../../model/calendar.js";
import { defineSentence } from "../definition.js";
import { quantity } from "../quantities.js";
import { byMessageId } from "./forms.js";

const readForm = byMessageId({
  1: (fields) => ({
    year: fields.integer("year", quantity("", 1970, 9999)),
    month: fields.integer("month", quantity("", 1, 12)),
    day: fields.integer("day", quantity("", 1, 31)),
    hour: fields.integer("hour", quantity("", 0, 23)),
    minute: fields.integer("minute", quantity("", 0, 59)),
    second: fields.integer("second", quantity("", 0, 60)),
    millisecond: fields.integer("millisecond", quantity("", 0, 999)),
    country: fields.text("country, as the first digits of an MMSI"),
    region: fields.text("region"),
    station: fields.text("receiving station"),
    onlineCode: fields.text("1 if live, 0 if buffered"),
    sentenceChecksum: fields.text("checksum of the next sentence"),
  }),
});

export const PGHP = defineSentence({
  type: "PGHP",
  title: "Gatehouse: when and where the next AIS sentence was received",
  sample: "$PGHP,1,2013,3,13,10,39,18,375,219,,2190047,1,4A*57",
  minFields: 1,
  read: readForm,
  // The own vessel's reports need it too.
  topics: ["fix"],
  tagsForNext({ year, month, day, hour, minute, second, millisecond }) {
    const date = dayOf(year ?? 0, month ?? 0, day ?? 0);
    if (date === null || hour === null || minute === null || second === null) return "";
    return `,c:${(date * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second + (millisecond ?? 0) / 1000).toFixed(3)}`;
  },
});
