import { cpus, totalmem } from "node:os";
import { Command } from "commander";
import { causeOf } from "../../src/errors.js";
import { oneOf } from "../../src/text/nearest.js";
import { readCount, readNumber } from "../../src/text/values.js";
import { counted } from "../../src/text/words.js";
import { isInstalled, type Job, OUR_JOBS, PEER_JOBS } from "./jobs.js";
import { FOLDER, LOG_NAMES } from "./logs.js";
import { GNU_TIME, removeOutputs } from "./measure.js";
import { PARTS } from "./parts.js";

// It slows every start of Node, which would flatter the start-up ratios.
delete process.env.NODE_EXTRA_CA_CERTS;

const PART_NAMES = Object.keys(PARTS) as (keyof typeof PARTS)[];

const options = new Command("npm run bench --")
  .description(`Times nmea and its installed peers on made-up logs, which are kept in ${FOLDER}.`)
  .option("--parts <A,B>", "the tables to make", PART_NAMES.join(","))
  .option("--logs <A,B>", "the logs; parts other than speed use the first, and pairs has its own", LOG_NAMES.join(","))
  .option("--jobs <A,B>", "only the jobs whose name holds one of these words, such as gpx,validate")
  .option("--size <MB>", "the size of each log; scale also takes a tenth and ten times as much", "100")
  .option("--runs <N>", "the runs behind each median", "5")
  .parse()
  .opts<{ parts: string; logs: string; jobs?: string; size: string; runs: string }>();

function isWanted({ name }: Job): boolean {
  return options.jobs?.split(",").some((word) => name.includes(word)) ?? true;
}

async function main(): Promise<void> {
  const parts = options.parts.split(",").map((name) => oneOf("part", name, PART_NAMES));
  const wantedPeers = PEER_JOBS.filter(isWanted);
  const plan = {
    ours: OUR_JOBS.filter(isWanted),
    peers: wantedPeers.filter(isInstalled),
    logs: options.logs.split(",").map((name) => oneOf("log", name, LOG_NAMES)),
    megabytes: readNumber(options.size, 0.1),
    runs: readCount(options.runs, 1),
  };
  if (plan.ours.length + wantedPeers.length === 0) throw new Error(`no job's name holds "${options.jobs}"`);
  for (const peer of wantedPeers) if (!plan.peers.includes(peer)) console.error(`not installed: ${peer.name}`);
  if (GNU_TIME === undefined) console.error("not installed: GNU time, which measures memory and CPU time");
  const machine = `${cpus()[0]?.model}, ${counted(cpus().length, "core")}, ${Math.round(totalmem() / 1e9)} GB`;
  console.log(`${machine}; Node ${process.version} on ${process.platform}; median of ${counted(plan.runs, "run")}.\n`);
  for (const part of parts) for await (const table of PARTS[part](plan)) console.log(table);
}

try {
  await main();
} catch (error) {
  console.error(`bench: ${causeOf(error)}`);
  process.exitCode = 1;
} finally {
  removeOutputs();
}
