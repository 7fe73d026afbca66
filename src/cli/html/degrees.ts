export function spelledLat(lat: number, decimals: number): string {
  return `${Math.abs(lat).toFixed(decimals)}°${lat < 0 ? "S" : "N"}`;
}

export function spelledLon(unwrapped: number, decimals: number): string {
  const lon = unwrapped - 360 * Math.round(unwrapped / 360);
  return `${Math.abs(lon).toFixed(decimals)}°${lon < 0 ? "W" : "E"}`;
}

export function spelledPosition(lat: number, lon: number, decimals: number): string {
  return `${spelledLat(lat, decimals)} ${spelledLon(lon, decimals)}`;
}
