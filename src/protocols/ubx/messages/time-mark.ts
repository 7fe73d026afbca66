import { SECONDS_PER_DAY } from "../../../model/calendar.js";
import { fromGpsTime, MS_PER_WEEK } from "../../../model/gps-time.js";
import { GPS_EPOCH_DAY } from "../../../model/leap-schedule.js";
import { fromUnixSeconds, UtcTime } from "../../../model/utc-time.js";
import { defineMessage, type MessageDefinition } from "../definition.js";
import { choice, flag, type MessageField, number, type Payload, U1, U2, U4 } from "../fields.js";

const timeBase = choice(1, "time base", ["receiver", "gnss", "utc"], 3, 2);
const isTimeValid = flag(1, 6, "time valid");

/** The UTC of an edge, to the nanosecond. Null unless it is new, since each message repeats the last of the other kind. */
function edgeTime(label: string, newBit: number, weekOffset: number, offset: number): MessageField<UtcTime | null> {
  const isNew = flag(1, newBit, "");
  const read = (payload: Payload): UtcTime | null => {
    const { view, start, schedule } = payload;
    const [timeOfWeekMs, nanoseconds] = [U4.get(view, start + offset), U4.get(view, start + offset + 4)];
    if (!isNew.read(payload) || !isTimeValid.read(payload) || timeOfWeekMs >= MS_PER_WEEK || nanoseconds >= 1e6)
      return null;
    const ms = U2.get(view, start + weekOffset) * MS_PER_WEEK + timeOfWeekMs;
    const shown = fromUnixSeconds(GPS_EPOCH_DAY * SECONDS_PER_DAY + Math.floor(ms / 1000));
    const whole = timeBase.read(payload) === "utc" ? shown : schedule && fromGpsTime(shown, schedule);
    if (whole === undefined) return null;
    return new UtcTime(whole.day, whole.minuteOfDay, (whole.second * 1e9 + (ms % 1000) * 1e6 + nanoseconds) / 1e9);
  };
  return { label, kind: "time", unit: "", offset, bytes: 8, read };
}

export const timeMarkMessages = (): MessageDefinition[] => [
  defineMessage({
    type: "UBX-TIM-TM2",
    id: 0x0d03,
    title: "Time of a pulse on an input pin, such as a camera's shutter",
    minBytes: 28,
    fields: {
      channel: number(0, U1, "input pin"),
      timeBase,
      isTimeValid,
      count: number(2, U2, "rising edges so far"),
      time: edgeTime("UTC of the rising edge", 7, 4, 8),
      fallingTime: edgeTime("UTC of the falling edge", 2, 6, 16),
      timeErrorNanoseconds: number(24, U4, "time accuracy", "ns"),
    },
    keepsPayload: () => true,
  }),
];
