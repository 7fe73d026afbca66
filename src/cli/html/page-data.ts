// What the command hands to the page's script, as JSON. Every `seconds` is a place on the charts' time axis.

export interface PageData {
  readonly map: MapData | null;
  readonly charts: ChartsData | null;
  readonly instruments?: InstrumentsData | null;
}

export interface MapData {
  readonly track: TrackData;
  /** Drawn beneath it. The cursor does not follow them. */
  readonly otherTracks: readonly OtherTrack[];
  readonly vessels?: readonly VesselData[];
  readonly marks: readonly Mark[];
  readonly waypoints: readonly { readonly name: string; readonly lat: number; readonly lon: number }[];
  readonly routes: [lat: number, lon: number][][];
  /** The smallest first. */
  readonly scaleUnits: readonly { readonly name: string; readonly meters: number }[];
  readonly baseMap: BaseMap | null;
}

export interface BaseMap {
  readonly name: string;
  /** With Leaflet's placeholders. */
  readonly url: string;
  /** HTML, in which `{year}` is the year that the tiles are fetched. */
  readonly credit: string;
  /** The closest zoom to ask for. Beyond it, tiles are enlarged. */
  readonly maxZoom: number;
}

/** A track in one colour. */
export interface OtherTrack {
  readonly label: string;
  readonly tone: string;
  /** In pixels. */
  readonly width: number;
  readonly lines: [lat: number, lon: number][][];
}

/** An AIS vessel. */
export interface VesselData {
  readonly name: string;
  readonly detail: string;
  /** They end where it was last heard. */
  readonly lines: [lat: number, lon: number][][];
}

/** Columns of equal length. Quality and value are those of the step that leads to a point. */
export interface TrackData {
  readonly seconds: readonly number[];
  readonly lat: readonly number[];
  /** Runs on past ±180. */
  readonly lon: readonly number[];
  /** An index into `qualities`. */
  readonly quality: readonly number[];
  /** What else it can be coloured by, such as speed. */
  readonly values: readonly (number | null)[];
  /** The points that no line leads to. */
  readonly breaks: readonly number[];
  /** Those of the breaks that a dotted line crosses. */
  readonly dotted: readonly number[];
  readonly qualities: readonly { readonly tone: string; readonly label: string }[];
  readonly valueScale: { readonly name: string; readonly unit: string; readonly decimals: number };
  readonly isStanding: boolean;
  readonly isThinned: boolean;
}

/** A finding, at the nearest fix. */
export interface Mark {
  readonly rule: string;
  readonly severity: string;
  readonly line: number;
  readonly message: string;
  readonly seconds: number;
  readonly lat: number;
  readonly lon: number;
}

/** Columns of equal length. A row is one moment of the log: its time, position and values belong together. */
export interface Rows {
  /** Rising. */
  readonly seconds: number[];
  /** By row, where `stretches` do not give what the clock showed. Null if it showed nothing there. */
  readonly times: Readonly<Record<number, string | null>>;
  readonly stretches: readonly Stretch[];
  /** Of the track on the map. Null without a fix. */
  readonly lat: readonly (number | null)[];
  readonly lon: readonly (number | null)[];
  readonly isThinned: boolean;
  /** Where there is no fix, or no data. */
  readonly shades: readonly Shade[];
}

export interface ChartsData extends Rows {
  readonly charts: readonly Chart[];
}

export interface InstrumentsData {
  readonly axis: "track" | "own-times" | "lines";
  /** Null on the track's axis, whose rows it shares. On `lines`, `seconds` are line numbers. */
  readonly rows: Rows | null;
  /** Some readings have no place on the axis. */
  readonly isPartial: boolean;
  readonly charts: readonly Chart[];
}

/** Null breaks the line. At "" the line passes on, as between the readings of a slow instrument, but has no value. */
export type Cell = number | null | "";

/** Where a link leads: a moment, a span of time that starts there, or a vessel. */
export interface Target {
  readonly seconds?: number;
  readonly until?: number;
  /** The title of the chart to bring into view. */
  readonly chart?: string;
  /** An index into the map's vessels. */
  readonly vessel?: number;
}

/** A part of the axis on which the clock ran steadily: it showed `seconds + offset` since 1970, or since midnight. */
export interface Stretch {
  readonly from: number;
  to: number;
  readonly offset: number;
  readonly hasDate: boolean;
}

export type Shade = readonly [from: number, to: number, tone: "outage" | "gap"];

export interface Chart {
  readonly title: string;
  readonly unit: string;
  readonly decimals: number;
  readonly tone: string;
  readonly startsAtZero: boolean;
  /** A count changes in steps. */
  readonly isCount: boolean;
  /** The values run on past 0° and 360°, but are labelled within them. */
  readonly isDirection?: boolean;
  /** A line would cross the whole chart wherever an angle wraps. */
  readonly isDotted?: boolean;
  readonly values: Cell[];
  /** Names the line in the chart's title, if there are others. */
  readonly label?: string;
  /** Further lines on the same axes. */
  readonly others?: readonly Pick<Chart, "tone" | "label" | "values">[];
}
