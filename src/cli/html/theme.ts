// The page's colours. Each is a custom property, which the style sheets and the script use by name.

type Palette = Readonly<Record<string, readonly [light: string, dark: string]>>;

const BASE: Palette = {
  page: ["#f3f5f8", "#0e1218"],
  card: ["#ffffff", "#171d26"],
  inset: ["#f7f9fb", "#121820"],
  ink: ["#17202c", "#e6ebf2"],
  muted: ["#5c6878", "#98a4b5"],
  rule: ["#e1e6ec", "#29323f"],
};

/** Each is also a class, which sets `--tone`, whether the element fills, strokes or writes with that. */
const TONES: Palette = {
  accent: ["#1f66d0", "#67a5ff"],
  second: ["#0e9384", "#3fcfb9"],
  third: ["#9a5bd1", "#c39bf2"],
  pass: ["#116e3d", "#54cf8c"],
  warning: ["#945600", "#f2b140"],
  error: ["#bd232e", "#ff7b82"],
  note: ["#566170", "#98a4b5"],
  outage: ["#c92a351f", "#ff7b8229"],
  gap: ["#5c687826", "#98a4b526"],
  vessel: ["#66800f", "#b3bf7a"],
  unstated: ["#7c8898", "#7c8898"],
  simulated: ["#c2479b", "#c2479b"],
  manual: ["#8a6a3d", "#bd9a66"],
  estimated: ["#e0592a", "#e0592a"],
  gps: ["#2f7de1", "#5b9dff"],
  dgps: ["#12a07a", "#2fcb9e"],
  pps: ["#0b7285", "#55d0e8"],
  "rtk-float": ["#d99a00", "#f2c037"],
  "rtk-fixed": ["#7a45d1", "#b08cff"],
  "speed-0": ["#5fc2a0", "#6660d8"],
  "speed-1": ["#2aaec0", "#4183e6"],
  "speed-2": ["#2b8fd6", "#25a7cf"],
  "speed-3": ["#3f68db", "#27c6a8"],
  "speed-4": ["#6a48cf", "#6cdb72"],
  "speed-5": ["#9229ad", "#bfe548"],
  "speed-6": ["#701058", "#fff06a"],
};

/** Constellations take the tones of the fix qualities. GPS is both. */
const CONSTELLATION_TONES = {
  glonass: "estimated",
  galileo: "dgps",
  beidou: "rtk-fixed",
  qzss: "simulated",
  navic: "pps",
  sbas: "rtk-float",
  unknown: "unstated",
};

export function themeStyle(): string {
  const colors = Object.entries({ ...BASE, ...TONES });
  const [light, dark] = [0, 1].map((scheme) => colors.map(([name, both]) => `--${name}:${both[scheme]}`).join(";"));
  const classes = [...Object.keys(TONES).map((tone) => [tone, tone]), ...Object.entries(CONSTELLATION_TONES)];
  return [
    `:root{color-scheme:light;${light}}`,
    `@media screen and (prefers-color-scheme:dark){:root:not(.printing){color-scheme:dark;${dark}}}`,
    ...classes.map(([name, tone]) => `.${name}{--tone:var(--${tone})}`),
  ].join("");
}
