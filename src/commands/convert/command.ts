import type { FilterOptions } from "../../analysis/filters/options.js";
import { type Command, defineCommand } from "../../cli/command.js";
import { asksForFilters, chooseFilters, FILTER_OPTIONS } from "../../cli/filter-options.js";
import { choice } from "../../cli/options.js";
import type { Session } from "../../cli/session.js";
import type { Format } from "../../output/format.js";
import { FORMATS } from "../../output/registry.js";
import type { Conversion } from "./conversion.js";
import {
  checkTracks,
  chooseFormat,
  defaultColumns,
  FORMAT_OPTIONS,
  folderOf,
  TRACK_OPTIONS,
  type TrackValues,
} from "./options.js";

async function loadFiltering(session: Session, options: TrackValues & FilterOptions): Promise<Conversion["filtering"]> {
  const { every, simplify, splitGap, split } = options;
  if (!asksForFilters(options) && (every ?? simplify ?? splitGap ?? split) === undefined) return undefined;
  const { Filtering } = await import("./filtering.js");
  const filters = { ...(await chooseFilters(session, options)), every, simplify, splitGap };
  return new Filtering(filters, split && (await import("./split.js")).splitter(split, session.settings.timeZone));
}

async function loadVessels(choice: readonly ("all" | number)[]): Promise<Conversion["vesselReports"]> {
  const { VesselReports } = await import("./vessel-reports.js");
  return (emit) => new VesselReports(choice, emit);
}

export function convert(formats: readonly Format[] = FORMATS): Command {
  const names = formats.map(({ name }) => name);
  return defineCommand({
    name: "convert",
    summary: "Write the track as GPX, GeoJSON, CSV, KML, JSON Lines, Parquet or clean NMEA",
    description:
      "Convert logs or track files, one track for each input. Nothing is filtered unless you ask, and standard error says what was left out and why.",
    takes: "logs",
    opensOutput: true,
    options: {
      to: choice("format", "the output format, unless -o's extension tells it", names),
      ...FORMAT_OPTIONS,
      ...TRACK_OPTIONS,
      ...FILTER_OPTIONS,
    },
    examples: [
      ["nmea convert drive.nmea -o drive.gpx", "the format comes from the extension"],
      ["nmea convert --to csv --columns time,lat,lon,speed_kmh drive.nmea", "chosen columns"],
      ["nmea convert --drop-spikes --every 5s drive.nmea -o drive.kml", "a clean, thinned track"],
      ["nmea convert --split trip --simplify 5m season/ --to gpx -o trips/", "a small file for each trip"],
      ["nmea convert --at photos.csv drive.nmea -o photos.kmz", "where each photo was taken"],
      ["nmea convert --vessels all harbour.nmea -o ships.kml", "a track for each vessel that AIS reports"],
      ["nmea convert logs/*.nmea --to parquet -o out/", "a file for each input, in a folder"],
      ["nmea convert /dev/ttyUSB0 --baud 9600 -o live.gpx", "record until Ctrl-C"],
      ["nmea convert --to nmea dashcam.txt", "the valid sentences alone"],
    ],
    async run(session, options) {
      const [format, given] = chooseFormat(formats, options);
      const { settings } = session;
      const { vessels, at } = options;
      checkTracks(options, settings.receiver, format);
      const conversion = {
        format,
        formatOptions: { ...given, columns: given.columns ?? defaultColumns(options, settings.receiver) },
        namedColumns: given.columns ?? [],
        settings: { ...settings, holdSeconds: options.hold },
        filtering: await loadFiltering(session, options),
        vesselReports: vessels && (await loadVessels(vessels)),
        times: at === undefined ? undefined : await (await import("./given-times.js")).readTimeFile(session, at),
      };
      return (await import("./run.js")).runConversion(session, conversion, folderOf(options.output));
    },
  });
}
