import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { KILOMETERS, quantity } from "../quantities.js";
import { BIT_RATE, KILOHERTZ } from "./mss.js";

const PERCENT = quantity("%", 0, 100);
const RECEIVER = choices({ 0: "check-wiring", 1: "no-signal", 2: "tuning", 3: "receiving", 4: "scanning" });
const SOURCE = choices({ R: "rtcm", W: "waas", N: "none" });
const MODE = choices({ A: "automatic", W: "waas", R: "rtcm", N: "none" });

export const PGRMB = defineSentence({
  type: "PGRMB",
  title: "Garmin: DGPS beacon",
  sample: "$PGRMB,318.0,200,25,100,42,K,3,R,A*2B",
  minFields: 7,
  read: (fields) => ({
    frequencyKhz: fields.number("beacon frequency", KILOHERTZ),
    bitsPerSecond: fields.number("beacon bit rate", BIT_RATE),
    snr: fields.number("signal-to-noise ratio"),
    dataQualityPercent: fields.number("data quality", PERCENT),
    distanceKm: fields.measured("distance to the beacon", KILOMETERS, "K"),
    receiverStatus: fields.choice("beacon receiver", RECEIVER),
    dgpsSource: fields.choice("source of corrections", SOURCE),
    dgpsMode: fields.choice("DGPS mode", MODE),
  }),
});
