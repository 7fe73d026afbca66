import { inNearestWeek } from "../../model/gps-time.js";
import { isSameInstant } from "../../model/instant.js";
import type { Observation, PositionObservation, Topic } from "../../model/observation.js";
import { type LogRecord, positionIn } from "../../model/record.js";
import type { ReaderOptions } from "../protocol.js";
import { SolutionTimes } from "./clock.js";
import type { MessageDefinition } from "./definition.js";
import { isFix, observeDetails, observePosition, observeSky } from "./observations.js";
import type { MessageRecord } from "./record.js";
import { Solution, type Status } from "./solution.js";

/** How long a status holds for the positions between, where it is sent at a lower rate than they are. */
const STATUS_HOLDS_MS = 10_000;
/** The default of the receiver's own accuracy mask. */
const MASK_METERS = 100;

/**
 * Collects the NAV messages that share a time of week, and tells what they say together. That goes with the first
 * record that holds a position, so that the epoch is one position to the rest of the program.
 */
export class EpochCollector {
  /** Whether any position has come, and any word on whether one is a fix. */
  hasPositions = false;
  hasValidity = false;
  private solution: Solution | null = null;
  private readonly members: MessageDefinition[] = [];
  private hasPosition = false;
  /** What has been told of the position, if the epoch was interrupted. */
  private told: PositionObservation | null = null;
  private lastStatus: { readonly status: Status; readonly timeOfWeekMs: number } | null = null;
  /** Up to the last status. */
  private epochsInRowWithStatus = 0;
  private hasLackedStatus = false;
  private readonly clock: SolutionTimes;

  constructor(private readonly options: ReaderOptions) {
    this.clock = new SolutionTimes(options);
  }

  /** A message that comes again starts an epoch too, as before the receiver's clock runs. */
  isOfOpenEpoch(definition: MessageDefinition, timeOfWeekMs: number): boolean {
    const { solution, members } = this;
    if (solution === null || members.includes(definition)) return false;
    return isSameInstant((timeOfWeekMs - solution.timeOfWeekMs) / 1000, "epochs");
  }

  start(timeOfWeekMs: number): void {
    const { solution } = this;
    if (solution?.status != null) {
      this.lastStatus = { status: solution.status, timeOfWeekMs: solution.timeOfWeekMs };
      this.epochsInRowWithStatus = this.hasLackedStatus ? 1 : this.epochsInRowWithStatus + 1;
      this.hasLackedStatus = false;
    } else if (this.hasPosition) {
      this.hasLackedStatus = true;
    }
    this.solution = new Solution(timeOfWeekMs);
    this.members.length = 0;
    this.hasPosition = false;
    this.told = null;
  }

  add(record: MessageRecord, definition: MessageDefinition): void {
    const { solution } = this;
    if (solution === null) return;
    this.members.push(definition);
    // Records that wait in the pipeline would keep their solutions in memory, which only a table of them needs.
    if (this.options.topics === "all") record.solution = solution;
    this.hasPosition ||= definition.hasPosition === true;
    definition.contribute?.(definition.fields, record, solution);
    record.problem = solution.problem;
    solution.problem = null;
  }

  /** Notes the time of a position that came in another protocol. */
  sawOther(record: LogRecord): void {
    const position = positionIn(record);
    if (position?.time != null && position.isValid) this.clock.sawOther(position.time, position.day);
  }

  /**
   * Gives the records their observations.
   * @param records Those since the last call: of the open epoch, and others that came between.
   * @param next The record of another protocol that comes after them.
   */
  tell(records: readonly MessageRecord[], next: LogRecord | undefined): void {
    const { solution } = this;
    let carrier: MessageRecord | null = null;
    for (const record of records) {
      const { definition } = record;
      if (definition?.contribute === undefined) continue;
      if (carrier === null || (definition.hasPosition && !carrier.definition?.hasPosition)) carrier = record;
    }
    if (solution !== null && carrier !== null) {
      if (solution.time?.day == null)
        solution.time = this.clock.timeOf(solution, (next && positionIn(next)?.time) ?? null);
      carrier.observations = this.observe(solution, carrier);
    }
    for (const record of records) {
      const { definition } = record;
      if (definition?.observe === undefined || !this.wants(definition.topic)) continue;
      record.observations = [...record.observations, ...definition.observe(definition.fields, record, solution)];
    }
  }

  private wants(topic: Topic | undefined): boolean {
    const { topics } = this.options;
    return topics === "all" || (topic !== undefined && topics.includes(topic));
  }

  private observe(solution: Solution, carrier: MessageRecord): Observation[] {
    const { time } = solution;
    const status = solution.status ?? this.earlierStatus(solution);
    const observations: Observation[] = [];
    const position = this.hasPosition ? this.positionOf(solution, status, carrier) : null;
    if (position !== null && (this.told === null || carrier.definition?.hasPosition || isNews(position, this.told))) {
      position.isRevision = this.told !== null;
      this.told = position;
      solution.positionRecord = carrier;
      observations.push(position);
    } else if (time !== null) {
      observations.push({ kind: "instant", time });
      // A timing receiver may send no position at all.
      const hasOwnTime = solution.utc !== null || solution.week !== null;
      if (hasOwnTime && !this.hasPositions) observations.push({ kind: "time", time });
    }
    if (status === null || isFix(status)) observations.push(observeDetails(solution, status));
    if (this.wants("sky") || this.wants("binary-sky")) observations.push(...observeSky(solution));
    solution.satellites = null;
    solution.signals = null;
    return observations;
  }

  private positionOf(solution: Solution, status: Status | null, carrier: MessageRecord): PositionObservation {
    const { preciseErrorMeters } = solution;
    // With no status anywhere, a high-precision message's own word will do.
    const isVouchedFor = this.lastStatus === null && preciseErrorMeters !== null;
    const isValid = status !== null ? isFix(status) : isVouchedFor ? preciseErrorMeters <= MASK_METERS : null;
    this.hasPositions = true;
    this.hasValidity ||= isValid !== null;
    const position = observePosition(solution, status, isValid);
    if (Math.abs(position.lat ?? 0) > 90 || Math.abs(position.lon ?? 0) > 180) {
      carrier.problem = `position is ${position.lat}, ${position.lon}, which is not on the globe; not used`;
      position.lat = null;
      position.lon = null;
    }
    return position;
  }

  /** Where every epoch has its own status, one that lacks it has lost it, and the last says nothing. */
  private earlierStatus({ timeOfWeekMs }: Solution): Status | null {
    const { lastStatus } = this;
    if (lastStatus === null || this.epochsInRowWithStatus > 1) return null;
    const ageMs = inNearestWeek(timeOfWeekMs, lastStatus.timeOfWeekMs) - lastStatus.timeOfWeekMs;
    return ageMs >= 0 && ageMs <= STATUS_HOLDS_MS ? lastStatus.status : null;
  }
}

/** Whether the rest of an interrupted epoch has changed what was told of its position. */
function isNews(position: PositionObservation, told: PositionObservation): boolean {
  const members = ["time", "isValid", "quality", "speedMps"] as const;
  return members.some((name) => position[name] !== told[name]);
}
