// u-blox's names for the messages that have no definition here.

import { hexByte } from "../../text/escape.js";

const NAV = `01 POSECEF 02 POSLLH 03 STATUS 04 DOP 05 ATT 06 SOL 07 PVT 09 ODO 10 RESETODO 11 VELECEF 12 VELNED
  13 HPPOSECEF 14 HPPOSLLH 17 PVAT 20 TIMEGPS 21 TIMEUTC 22 CLOCK 23 TIMEGLO 24 TIMEBDS 25 TIMEGAL 26 TIMELS 27 TIMEQZSS
  30 SVINFO 31 DGPS 32 SBAS 34 ORB 35 SAT 36 COV 39 GEOFENCE 3B SVIN 3C RELPOSNED 3D EELL 40 EKFSTATUS 42 SLAS 43 SIG
  60 AOPSTATUS 61 EOE 62 PL`;

/** By class: its name, then pairs of a message's ID in hex and its name. */
const CLASSES: Readonly<Record<number, readonly [name: string, messages: string]>> = {
  1: ["NAV", NAV],
  2: [
    "RXM",
    "10 RAW 11 SFRB 13 SFRBX 14 MEASX 15 RAWX 20 SVSI 30 ALM 31 EPH 32 RTCM 33 SPARTN 34 COR 41 PMREQ 59 RLM 61 IMES 72 PMP",
  ],
  3: ["TRK", ""],
  4: ["INF", "00 ERROR 01 WARNING 02 NOTICE 03 TEST 04 DEBUG"],
  5: ["ACK", "00 NAK 01 ACK"],
  6: [
    "CFG",
    `00 PRT 01 MSG 02 INF 04 RST 06 DAT 07 TP 08 RATE 09 CFG 11 RXM 13 ANT 16 SBAS 17 NMEA 1B USB 1D TMODE 1E ODO
    23 NAVX5 24 NAV5 31 TP5 34 RINV 39 ITFM 3B PM2 3D TMODE2 3E GNSS 47 LOGFILTER 57 PWR 5C HNR 60 ESRC 61 DOSC 62 SMGR
    69 GEOFENCE 70 DGNSS 71 TMODE3 86 PMS 8A VALSET 8B VALGET 8C VALDEL 93 BATCH`,
  ],
  9: ["UPD", "14 SOS"],
  10: [
    "MON",
    "02 IO 06 MSGPP 07 RXBUF 08 TXBUF 0B HW2 21 RXR 27 PATCH 28 GNSS 2E SMGR 31 SPAN 32 BATCH 36 COMMS 37 HW3 39 SYS",
  ],
  11: ["AID", "00 REQ 01 INI 02 HUI 10 DATA 30 ALM 31 EPH 32 ALPSRV 33 AOP 50 ALP"],
  13: ["TIM", "01 TP 04 SVIN 06 VRFY 11 DOSC 12 TOS 13 SMEAS 15 VCOCAL 16 FCHG 17 HOC"],
  16: ["ESF", "02 MEAS 03 RAW 10 STATUS 14 ALG 15 INS"],
  19: ["MGA", "00 GPS 02 GAL 03 BDS 05 QZSS 06 GLO 20 ANO 21 FLASH 40 INI 60 ACK 80 DBD"],
  33: ["LOG", "03 ERASE 04 STRING 07 CREATE 08 INFO 09 RETRIEVE 0B RETRIEVEPOS 0D RETRIEVESTRING 0E FINDTIME 11 BATCH"],
  39: ["SEC", "01 SIGN 03 UNIQID 10 SIGLOG"],
  40: ["HNR", "00 PVT 01 ATT 02 INS"],
  41: ["NAV2", NAV],
};

export function isKnownClass(messageClass: number): boolean {
  return messageClass in CLASSES;
}

/** Such as UBX-RXM-RAWX. A class or ID that has no name is given in hex. */
export function messageName(id: number): string {
  const [className = hexByte(id >> 8), messages = ""] = CLASSES[id >> 8] ?? [];
  const words = messages.split(/\s+/);
  const hex = hexByte(id & 0xff);
  const index = words.indexOf(hex);
  return `UBX-${className}-${index < 0 ? hex : words[index + 1]}`;
}
