import { describe, expect, test } from "vitest";
import { decode } from "../../support/parse.js";

const body = ({ time = "101500", lat = "5925.5,N", lon = "02444.5,E", date = "140625", variation = "," }) =>
  `GPRMC,${time},A,${lat},${lon},4.2,87.5,${date},${variation},A`;
const said = ({ faults }) => faults.map(({ rule, message }) => `${rule} ${message}`);

describe("a number with one reading is read", () => {
  test.each([
    [{ time: "94100.25" }, { time: "09:41:00.25Z" }],
    [{ time: "5.00" }, { time: "00:00:05Z" }],
    [{ time: " 94100" }, { time: "09:41:00Z" }],
    [{ time: " 9 4 1" }, { time: "09:04:01Z" }],
    [{ date: "50625" }, { date: "2025-06-05" }],
    [{ date: "14625" }, { date: "2025-06-14" }],
    [{ date: "5062025" }, { date: "2025-06-05" }],
    [{ lat: "578.2,N" }, { lat: 57 + 8.2 / 60 }],
    [{ lat: "52 3.2,N" }, { lat: 52 + 3.2 / 60 }],
    [{ lat: " 523.2,N" }, { lat: 5 + 23.2 / 60 }],
    [{ lat: "923.2,S" }, { lat: -(9 + 23.2 / 60) }],
    [{ lat: "-3349.5,S" }, { lat: -(33 + 49.5 / 60) }],
    [{ lon: "7620.75,W" }, { lon: -(76 + 20.75 / 60) }],
    [{ lon: "8.75,E" }, { lon: 8.75 / 60 }],
    [{ lon: ".75,E" }, { lon: 0.75 / 60 }],
    [{ lon: "000.75,E" }, { lon: 0.75 / 60 }],
    [{ variation: "-12.1,W" }, { variationDeg: -12.1 }],
    [{ variation: "-12.1," }, { variationDeg: -12.1 }],
  ])("%j", (fields, data) => {
    expect(decode(body(fields))).toMatchObject({ data, faults: [] });
  });

  test("a ZDA's year", () => {
    expect(decode("GPZDA,94100,5,6,7,,")).toMatchObject({ data: { date: "2007-06-05" }, faults: [] });
  });
});

describe("where there are more, the finding says which was taken", () => {
  const ZEROS = "with its leading zeros; read as";
  test.each([
    [
      { lat: "523.2,N" },
      { lat: 5 + 23.2 / 60 },
      `latitude is "523.2", expected ddmm.mm ${ZEROS} 5° 23.2', not 52° 3.2'`,
    ],
    [
      { lon: "0852.5,E" },
      { lon: 8 + 52.5 / 60 },
      `longitude is "0852.5", expected dddmm.mm ${ZEROS} 8° 52.5', not 85° 2.5'`,
    ],
    [
      { time: "12345" },
      { time: "01:23:45Z" },
      `time is "12345", expected hhmmss ${ZEROS} 01:23:45Z, not 12:03:45Z or 12:34:05Z`,
    ],
    [{ date: "10625" }, { date: "2025-06-01" }, `date is "10625", expected ddmmyy ${ZEROS} 2025-06-01, not 2025-06-10`],
  ])("%j", (fields, data, message) => {
    const result = decode(body(fields));
    expect(result.data).toMatchObject(data);
    expect(said(result)).toEqual([`field-padding RMC ${message}`]);
  });
});

test.each([
  { time: ".00" },
  { time: "99999" },
  { date: "165" },
  { lat: "78.5,N" },
  { lat: "-3349.5,E" },
  { time: "1015111" },
])("%j has no reading", (fields) => expect(decode(body(fields)).faults).toMatchObject([{ rule: "field-invalid" }]));

test.each([{ time: "10500" }, { date: "14625" }, { lat: "578.2,N" }])(
  "with no checksum, %j may have lost a byte",
  (fields) => expect(decode(`$${body(fields)}`).faults.at(-1)).toMatchObject({ rule: "field-invalid" }),
);
