// Made-up tables for the fuzzer, and changes to their cells.
const rows = (count, row) => Array.from({ length: count }, (_, index) => `${row(String(index + 10))}\r\n`).join("");

export function tableSeeds() {
  const solution = "1   7   0.0058   0.0044   0.0136   0.0022  -0.0047  -0.0055   0.00   24.9";
  return [
    `time,lat,lon,alt_m,geoid_m,speed_kn,quality,hdop,depth_m,receiver,label\r\n${rows(12, (n) => `2025-06-14T10:15:${n}Z,59.4${n},24.7,31.4,18.2,2.1,gps,0.9,4.5,GP,"a, ${n}"`)}`,
    `Survey;;\r\nDate;Time;Latitude;N/S;Longitude;E/W;Height (ft);Speed;Valid\r\n${rows(8, (n) => `${n}/07/2025;10:15:${n};59,4${n};S;24\xb0 42,5';W;1.031,5;3,6 km/h;SPS`)}`,
    `type,time_utc_usec,lat,lon,alt,fix_type\r\n${rows(8, (n) => `${n === "12" ? "W" : "T"},17498961${n}000000,5940000${n},247000000,31400,3`)}`,
    ...(
      [
        [
          "latitude(deg) longitude(deg) height(m)",
          "sdn sde sdu",
          (n) => `2016/12/31 23:59:${n}.000 35.16${n} 139.61 70.27`,
        ],
        ["x-ecef(m) y-ecef(m) z-ecef(m)", "sdx sdy sdz", (n) => `1930 ${n}.000 -39762${n}.65 3382372.54 3652513.05`],
      ] as const
    ).map(
      ([axes, errors, row]) =>
        `% made up\r\n%  GPST ${axes} Q ns ${errors} sdxy sdyz sdzx age ratio\r\n${rows(12, (n) => `${row(n)} ${solution}`)}`,
    ),
  ];
}

/** Replaces one cell of a line, or removes it with its delimiter. */
export function changeCell(line, value, random) {
  const parts = line.split(/([,;]| +|\r?\n)/);
  const index = 2 * random(Math.ceil(parts.length / 2));
  return (random(8) === 0 ? parts.toSpliced(index, 2) : parts.with(index, value)).join("");
}
