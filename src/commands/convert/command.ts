import { type Command, defineCommand } from "../../cli/command.js";
import { choice } from "../../cli/options.js";
import type { Format } from "../../output/format.js";
import {
  chooseFilters,
  chooseFormat,
  chooseTracks,
  defaultColumns,
  FILTER_OPTIONS,
  FORMAT_OPTIONS,
  folderOf,
  HOLD_OPTION,
  VESSELS_OPTION,
} from "./options.js";

export function convert(formats: readonly Format[]): Command {
  const names = formats.map(({ name }) => name);
  return defineCommand({
    name: "convert",
    summary: "Write the track as GPX, GeoJSON, CSV, KML, JSON Lines, Parquet or clean NMEA",
    description:
      "Convert NMEA, GPX or KML, one track for each input. Nothing is filtered unless you ask, and standard error says what was left out and why.",
    takes: "logs",
    opensOutput: true,
    options: {
      to: choice("format", "the output format, unless -o's extension tells it", names),
      vessels: VESSELS_OPTION,
      hold: HOLD_OPTION,
      ...FORMAT_OPTIONS,
      ...FILTER_OPTIONS,
    },
    examples: [
      ["nmea convert drive.nmea -o drive.gpx", "the format comes from the extension"],
      ["nmea convert --to csv --columns time,lat,lon,speed_kmh drive.nmea", "chosen columns"],
      ["nmea convert --drop-spikes --every 5s drive.nmea -o drive.kml", "a clean, thinned track"],
      ["nmea convert --vessels all harbour.nmea -o ships.kml", "a track for each vessel that AIS reports"],
      ["nmea convert logs/*.nmea --to parquet -o out/", "a file for each input, in a folder"],
      ["nmea convert /dev/ttyUSB0 --baud 9600 -o live.gpx", "record until Ctrl-C"],
      ["nmea convert --to nmea dashcam.txt", "the valid sentences alone"],
    ],
    async run(session, options) {
      const [format, given] = chooseFormat(formats, options);
      const tracks = chooseTracks(options.vessels, session.settings.receiver);
      const formatOptions = { ...given, columns: given.columns ?? defaultColumns(tracks) };
      const filters = chooseFilters(options);
      const settings = { ...session.settings, holdSeconds: options.hold };
      const { runConversion } = await import("./run.js");
      return runConversion(
        session,
        { format, formatOptions, namedColumns: given.columns ?? [], filters, tracks, settings },
        folderOf(options.output),
      );
    },
  });
}
