// Fields that several messages have, each at its own offset.

import { dayOf } from "../../../model/calendar.js";
import type { EcefVector } from "../../../model/geodesy.js";
import { UtcTime } from "../../../model/utc-time.js";
import { choice, flag, I4, type MessageField, number, type Payload, U2, U4 } from "../fields.js";
import { FIX_TYPES, type GeodeticPosition, type Status } from "../solution.js";

export const timeOfWeek = (offset = 0) => number(offset, U4, "GPS time of week", "ms");
export const dop = (offset: number, label: string) => number(offset, U2, label, "", 100);

/** The fix type, then a byte of flags. */
export function statusFields(offset: number) {
  return {
    fixType: choice(offset, "fix type", FIX_TYPES),
    isFixOk: flag(offset + 1, 0, "fix within the masks"),
    isDifferential: flag(offset + 1, 1, "corrections applied"),
  };
}

export function readStatus(
  fields: ReturnType<typeof statusFields>,
  payload: Payload,
  carrierSolution: Status["carrierSolution"],
): Status {
  return {
    fixType: fields.fixType.read(payload),
    isFixOk: fields.isFixOk.read(payload),
    isDifferential: fields.isDifferential.read(payload),
    carrierSolution,
  };
}

export function geodeticFields(offset: number, errorsOffset = offset + 16, errorSteps = 1000) {
  return {
    lon: number(offset, I4, "longitude", "°", 1e7),
    lat: number(offset + 4, I4, "latitude", "°", 1e7),
    ellipsoidHeightMeters: number(offset + 8, I4, "height above the ellipsoid", "m", 1000),
    altitudeMeters: number(offset + 12, I4, "altitude above sea level", "m", 1000),
    horizontalErrorMeters: number(errorsOffset, U4, "horizontal accuracy", "m", errorSteps),
    verticalErrorMeters: number(errorsOffset + 4, U4, "vertical accuracy", "m", errorSteps),
  };
}

export function readGeodetic(fields: ReturnType<typeof geodeticFields>, payload: Payload): GeodeticPosition {
  return {
    lat: fields.lat.read(payload),
    lon: fields.lon.read(payload),
    ellipsoidHeightMeters: fields.ellipsoidHeightMeters.read(payload),
    altitudeMeters: fields.altitudeMeters.read(payload),
    horizontalErrorMeters: fields.horizontalErrorMeters.read(payload),
    verticalErrorMeters: fields.verticalErrorMeters.read(payload),
  };
}

export function ecefFields(offset: number) {
  return {
    xMeters: number(offset, I4, "ECEF x", "m", 100),
    yMeters: number(offset + 4, I4, "ECEF y", "m", 100),
    zMeters: number(offset + 8, I4, "ECEF z", "m", 100),
  };
}

export function readEcef({ xMeters, yMeters, zMeters }: ReturnType<typeof ecefFields>, payload: Payload): EcefVector {
  return [xMeters.read(payload), yMeters.read(payload), zMeters.read(payload)];
}

// A log asks for the same day many thousands of times in a row.
let lastDate = -1;
let lastDay: number | null = null;

/** Year to second, without the fraction. An impossible date gives the time of day, an impossible time null. */
export function utcField(offset: number): MessageField<UtcTime | null> {
  const read = ({ view, start }: Payload): UtcTime | null => {
    const date = view.getUint32(start + offset, true);
    if (date !== lastDate) lastDay = dayOf(date & 0xffff, (date >> 16) & 0xff, date >>> 24);
    lastDate = date;
    const hour = view.getUint8(start + offset + 4);
    const minute = view.getUint8(start + offset + 5);
    const second = view.getUint8(start + offset + 6);
    return hour > 23 || minute > 59 || second > 60 ? null : new UtcTime(lastDay, hour * 60 + minute, second);
  };
  return { label: "UTC, without its fraction", kind: "time", unit: "", offset, bytes: 7, read };
}
