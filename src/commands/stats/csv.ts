import type { Stats } from "../../analysis/stats/types.js";
import type { ByteWriter } from "../../output/byte-writer.js";
import { loadCsvQuoter } from "../../output/csv.js";
import { CsvTable } from "../../output/csv-table.js";
import type { CellKind, TableColumn, TableWriter } from "../../output/table.js";

function column(name: string, value: (stats: Stats) => unknown, kind: CellKind = "number"): TableColumn<Stats> {
  return { name, kind, value };
}

/** Scripts rely on the order, so a new column goes at the end. */
const COLUMNS = [
  column("file", (stats) => stats.file, "text"),
  column("receiver", (stats) => stats.receiver, "text"),
  column("start", (stats) => stats.start, "word"),
  column("end", (stats) => stats.end, "word"),
  column("duration_s", (stats) => stats.durationSeconds),
  column("interval_s", (stats) => stats.intervalSeconds),
  column("sentences", (stats) => stats.sentences),
  column("epochs", (stats) => stats.epochs),
  column("fixes", (stats) => stats.fixes),
  column("fix_rate_pct", (stats) => stats.fixRatePercent, "exact"),
  column("coverage_pct", (stats) => stats.coveragePercent, "exact"),
  column("first_fix_s", (stats) => stats.timeToFirstFixSeconds),
  column("outages", (stats) => stats.outages.count),
  column("gaps", (stats) => stats.gaps.count),
  column("trips", (stats) => stats.trips.length),
  column("distance_m", (stats) => stats.distanceMeters),
  column("moving_distance_m", (stats) => stats.movingDistanceMeters),
  column("moving_s", (stats) => stats.movingSeconds),
  column("moving_speed_mps", (stats) => stats.movingSpeedMps),
  column("max_speed_mps", (stats) => stats.maxSpeedMps),
  column("sats_seen", (stats) => stats.satellitesSeen),
  column("sats_used_median", (stats) => stats.satellitesUsed?.median),
  column("hdop_median", (stats) => stats.hdop?.median),
  column("mean_snr_dbhz", (stats) => stats.meanSnrDbHz),
  column("cep50_m", (stats) => stats.accuracy?.cep50Meters, "exact"),
  column("cep95_m", (stats) => stats.accuracy?.cep95Meters, "exact"),
  column("latency_median_s", (stats) => stats.timing?.latencySeconds?.median),
  column("latency_p95_s", (stats) => stats.timing?.latencySeconds?.p95),
  column("baud_needed", (stats) => stats.timing?.baudNeeded),
  column("errors", (stats) => stats.problems?.errors),
  column("warnings", (stats) => stats.problems?.warnings),
];

/** A row for each track, in SI units. */
export async function csvTable(out: ByteWriter): Promise<TableWriter<Stats>> {
  return new CsvTable(out, COLUMNS, ",", await loadCsvQuoter(","));
}
