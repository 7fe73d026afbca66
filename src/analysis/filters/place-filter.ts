import type { Places, Route, Waypoint } from "../../model/places.js";
import { placeRejection } from "./epoch-filter.js";
import type { Filters } from "./options.js";

/** The runs of a route that remain, so that no leg joins the neighbours of a point left out, or crosses --hide. */
function partsOf(filters: Filters, route: Route): Route[] {
  const parts: Waypoint[][] = [[]];
  for (const point of route.points) {
    const last = parts[parts.length - 1].at(-1);
    const isKept = placeRejection(filters, point) === null;
    if (!isKept || (last !== undefined && filters.hide?.crosses(last, point))) parts.push([]);
    if (isKept) parts[parts.length - 1].push(point);
  }
  return parts.length === 1 ? [route] : parts.flatMap((points) => (points.length === 0 ? [] : { ...route, points }));
}

/** For a `PlaceCollector`. Of the filters, only the areas apply to waypoints and routes. */
export function placeFilter(filters: Filters): ((places: Places) => Places) | undefined {
  if (filters.within === undefined && filters.hide === undefined) return undefined;
  return ({ waypoints, routes }) => ({
    waypoints: waypoints.filter((waypoint) => placeRejection(filters, waypoint) === null),
    routes: routes.flatMap((route) => partsOf(filters, route)),
  });
}
