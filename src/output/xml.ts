// What GPX and KML share.

import { UtcTime } from "../model/utc-time.js";
import { escapeXmlLines } from "../text/escape.js";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Nothing if there is no text. */
export function textElement(tag: string, text: string | null = null): string {
  return text === null ? "" : `<${tag}>${escapeXmlLines(text)}</${tag}>`;
}

export function nameElement(name: string | null): string {
  return textElement("name", name);
}

/** A waypoint's time as xsd:dateTime, if it has a date. */
export function dateTimeOf(time: UtcTime | undefined): string | null {
  return time?.day == null ? null : String(new XmlClock().timeOf(time, false));
}

/**
 * xsd:dateTime has no second 60, so a leap second's points go, in order, into the last millisecond before it.
 * The second pass of a repeated second goes into the last millisecond of that second, so that time never runs back.
 */
export class XmlClock {
  private lastSecond = 0;

  timeOf(time: UtcTime, repeatsSecond: boolean): UtcTime {
    const { second } = time;
    if (second < 60 && !(repeatsSecond && second < this.lastSecond)) {
      this.lastSecond = second;
      return time;
    }
    const whole = Math.floor(second);
    this.lastSecond = Math.min(whole, 59) + 0.999 + (second - whole) / 1000;
    return new UtcTime(time.day, time.minuteOfDay, this.lastSecond);
  }
}
