import { expect, test } from "vitest";
import { nmea } from "../../support/cli.js";

test("--time-zone applies to timed placemarks that name no zone", () => {
  const mark = (second) =>
    `<Placemark><TimeStamp><when>2025-06-14T13:15:0${second}</when></TimeStamp><Point><coordinates>24.7,59.4</coordinates></Point></Placemark>`;
  const input = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${[0, 1, 2].map(mark).join("")}</Document></kml>`;
  const { stdout } = nmea(["convert", "--to", "csv", "--columns", "time", "--time-zone", "Europe/Tallinn"], { input });
  expect(stdout.split("\n")[1]).toBe("2025-06-14T10:15:00Z");
});
