import { MAX_SNR_DB_HZ, type SkyObservation, type SolutionObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { CONSTELLATIONS, SATELLITE_KEYS, satelliteKey } from "../../model/satellites.js";
import { rounded } from "../../text/words.js";
import { Satellite } from "./satellite.js";
import type { ConstellationStats, SignalStats } from "./types.js";

/** A vendor's list may come more often than GSV. After this many the receiver has stopped sending GSV. */
const REPORTS_PER_GSV = 10;
const MAX_SIGNAL_ID = 15;

function signalStats(satellites: readonly Satellite[]): SignalStats[] {
  const tracked = satellites.flatMap(({ signals }) => signals).filter(({ count }) => count > 0);
  return [...new Set(tracked.map(({ name }) => name))].sort().map((signal) => {
    const alike = tracked.filter(({ name }) => name === signal);
    const reports = alike.reduce((total, { count }) => total + count, 0);
    return {
      signal,
      satellitesTracked: alike.length,
      meanSnrDbHz: rounded(alike.reduce((total, { sum }) => total + sum, 0) / reports, 2),
      maxSnrDbHz: Math.max(...alike.map(({ maxSnrDbHz }) => maxSnrDbHz)),
    };
  });
}

/** The mean C/N0 of all signals, each weighted by its satellites. Stored stats of any release have what it needs. */
export function meanSnrOf(
  constellations: readonly { readonly signals: readonly Omit<SignalStats, "signal" | "maxSnrDbHz">[] }[],
): number | null {
  const signals = constellations.flatMap((system) => system.signals);
  const tracked = signals.reduce((total, signal) => total + signal.satellitesTracked, 0);
  const sum = signals.reduce((total, signal) => total + signal.satellitesTracked * signal.meanSnrDbHz, 0);
  return tracked === 0 ? null : rounded(sum / tracked, 2);
}

/** The satellites of a log, straight from GSV and GSA, so that it needs no fix and no epoch. */
export class Sky {
  sentences = 0;
  /** The numbers of the last GSV and the last GSA, counting all sentences from 1; 0 if there was none. */
  lastViewAt = 0;
  lastUseAt = 0;
  private readonly byKey = new Array<Satellite | undefined>(SATELLITE_KEYS);
  /** For each satellite that a GSV has listed: how many reports in a vendor's list of the same sky are to be skipped. */
  private readonly reportsToSkip = new Uint8Array(SATELLITE_KEYS);

  record({ observations }: LogRecord): void {
    this.sentences++;
    for (const observation of observations) {
      if (observation.kind === "sky" || observation.kind === "solution") this.add(observation, this.sentences);
    }
  }

  /** For a caller that counts the sentences itself. */
  add(observation: SkyObservation | SolutionObservation, sentence: number): void {
    if (observation.kind === "sky") this.inView(observation, sentence);
    else this.inUse(observation, sentence);
  }

  /** By constellation and number. GSA's numbers can be ambiguous, so they add no satellite to a log that has GSV. */
  satellites(): Satellite[] {
    return this.byKey.filter((known) => known !== undefined).filter(({ seenAt }) => seenAt > 0 || !this.lastViewAt);
  }

  /** @param hasFix A receiver with a fix has seen some, so then empty lists say nothing. */
  count(hasFix: boolean): number | null {
    const { length } = this.satellites();
    return length === 0 && (hasFix || this.lastViewAt + this.lastUseAt === 0) ? null : length;
  }

  constellations(hasFix: boolean): ConstellationStats[] {
    const all = this.satellites();
    const listsUsed = this.lastUseAt > 0 && (!hasFix || all.some(({ wasUsed }) => wasUsed));
    return CONSTELLATIONS.flatMap((constellation) => {
      const members = all.filter((satellite) => satellite.constellation === constellation);
      if (members.length === 0) return [];
      return {
        constellation,
        satellites: members.map(({ name }) => name),
        satellitesUsed: listsUsed ? members.filter(({ wasUsed }) => wasUsed).length : null,
        signals: signalStats(members),
      };
    });
  }

  private inView(data: SkyObservation, sentence: number): void {
    const { system, satellites, isSupplement = false } = data;
    const signalId = data.signalId === null || data.signalId > MAX_SIGNAL_ID ? 0 : data.signalId;
    for (let index = 0; index < satellites.length; index++) {
      const { id, elevationDeg, azimuthDeg, snrDbHz } = satellites[index];
      const key = satelliteKey(system, id);
      if (!isSupplement) {
        this.reportsToSkip[key] = REPORTS_PER_GSV;
      } else if (this.reportsToSkip[key] > 0) {
        this.reportsToSkip[key]--;
        continue;
      }
      const satellite = this.satellite(key);
      const snr = snrDbHz === null || snrDbHz < 0 || snrDbHz > MAX_SNR_DB_HZ ? 0 : snrDbHz;
      satellite.addReport(signalId, snr, sentence, isSupplement);
      if (elevationDeg !== null && azimuthDeg !== null) satellite.place(elevationDeg, azimuthDeg);
    }
    this.lastViewAt = sentence;
  }

  private inUse(data: SolutionObservation, sentence: number): void {
    this.lastUseAt = sentence;
    if (data.mode === "none") return;
    const { system } = data;
    const ids = data.satelliteIds;
    for (let index = 0; index < ids.length; index++) this.satellite(satelliteKey(system, ids[index])).usedAt = sentence;
  }

  private satellite(key: number): Satellite {
    this.byKey[key] ??= new Satellite(key);
    return this.byKey[key];
  }
}
