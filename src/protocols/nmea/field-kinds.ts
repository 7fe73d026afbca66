import { UtcDate } from "../../model/calendar.js";
import { UtcTime } from "../../model/utc-time.js";
import type { Choices } from "./choices.js";
import type { Fields } from "./fields.js";

/** More than any layout needs to read each of its repeated groups. */
const FIELD_COUNT = 64;
/** No usual scale makes a whole number of it. */
const FRACTION = 7.123456789123;
const meaningsOf = <Meaning extends string>({ byByte }: Choices<Meaning>) => byByte.filter((each) => each !== null);

/** Reads no sentence: each call gives a constant of its own kind, so `read` shows what each of its keys holds. */
export class FieldKinds implements Fields {
  readonly count = FIELD_COUNT;
  private left = FIELD_COUNT;
  readonly number = () => this.next(FRACTION);
  readonly measured = this.number;
  readonly signed = this.number;
  readonly latitude = this.number;
  readonly longitude = this.number;
  readonly integer = () => this.next(7);
  readonly hex = this.integer;
  readonly text = () => this.next("text");
  readonly time = () => this.next(new UtcTime(null, 0, FRACTION));
  readonly date = () => this.next(new UtcDate(20_000));
  readonly dayMonthYear = this.date;
  readonly choice = <Meaning extends string>(_: string, choices: Choices<Meaning>) => this.next(meaningsOf(choices)[0]);
  readonly choiceList = <Meaning extends string>(_: string, choices: Choices<Meaning>) => meaningsOf(choices);
  readonly plainIntegers = () => null;
  readonly reject = () => null;
  readonly peek = () => "";
  skip(): void {}

  /** The fields come to an end, since a plugin may read on until it meets an empty one. */
  private next<Value>(value: Value): Value | null {
    return this.left-- > 0 ? value : null;
  }
}
