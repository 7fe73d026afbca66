// Which of the files in a directory or an archive are logs.
import { isSolutionHead, isTableHead } from "../text/table-head.js";

/** How much of a file is searched for a sign of a log. */
export const TELLING_BYTES = 64 * 1024;

/** Such a file is read even if it shows no sentence, so that an empty or ruined capture is reported. */
const CAPTURE_NAME = /\.(nmea|nmea0183|nma|gps|ubx|gpx|kml)(\.gz)?$/i;
/** In a folder, so are these. */
const FOLDER_LOG_NAME = /\.(log|txt|gz|kmz)$/i;
/** These may quote sentences without being logs. */
const DOCUMENT_NAME = /\.(md|json|xml|html?|ya?ml|[cm]?[jt]s|py|sh)$/i;
/** So may these, but a log's name can start with the same word. */
const README_NAME = /(^|\/)(readme|license|copying)[^/]*$/i;
/** What macOS and Windows add by themselves. */
const SYSTEM_NAME = /(^|\/)(__MACOSX(\/|$)|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;
const PICTURE_NAME = /\.(jpe?g|png|gif|bmp|tiff?|webp|heic|svg)$/i;
const PICTURE_STARTS = ["\xff\xd8\xff", "\x89PNG", "GIF8", "II*\0", "MM\0*"];

const SENTENCE = /[$!](?:[A-Z]{5}|P[A-Z]{3}[A-Z\d]{0,4}),[ -~]{3}/;
const TRACK_FILE = /^[^<]{0,200}<(\?xml|!--|!DOCTYPE|([\w.-]+:)?(gpx|kml)[\s>])/;
const TRACK_ROOT = /<([\w.-]+:)?(gpx|kml)[\s>]/;
/** The start of a frame of u-blox's navigation class. */
const UBX_FRAME = "\xb5b\x01";

export function isSystemFile(path: string): boolean {
  return SYSTEM_NAME.test(path);
}

function isDocument(path: string): boolean {
  return DOCUMENT_NAME.test(path) || (README_NAME.test(path) && !CAPTURE_NAME.test(path));
}

/** Whether a file in a folder is read whatever it holds. */
export function isNamedAsLog(path: string): boolean {
  return !isDocument(path) && FOLDER_LOG_NAME.test(path);
}

/** For a file whose content cannot be seen. */
export function mayBeLog(path: string): boolean {
  return !isDocument(path) && !PICTURE_NAME.test(path);
}

function isMostlySentences(text: string): boolean {
  const lines = text.trim().split(/[\r\n]+/);
  return lines.filter((line) => SENTENCE.test(line)).length > lines.length / 2;
}

/**
 * @param head The first bytes, one character each.
 * @param hasFailed Reading them failed. It then counts as a log, so that the reading proper reports the fault.
 */
export function isLog(path: string, head: string, hasFailed: boolean): boolean {
  if (hasFailed && mayBeLog(path)) return true;
  if (PICTURE_STARTS.some((start) => head.startsWith(start))) return false;
  const text = head.replaceAll("\0", "");
  if (TRACK_FILE.test(text) && TRACK_ROOT.test(text)) return true;
  if (DOCUMENT_NAME.test(path)) return false;
  if (CAPTURE_NAME.test(path) || head.split(UBX_FRAME, 4).length > 3) return true;
  if (README_NAME.test(path)) return isMostlySentences(text);
  return SENTENCE.test(text) || isTableHead(text) || isSolutionHead(text);
}
