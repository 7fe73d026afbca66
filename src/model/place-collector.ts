import type { Observation } from "./observation.js";
import { MAX_SAVED_POINTS, type Places, type Route, type Waypoint } from "./places.js";
import type { LogRecord } from "./record.js";

const MAX_PLACES = 50_000;

interface NamedRoute {
  readonly name: string | null;
  readonly names: string[];
}

function pointsOf({ waypoints, routes }: Places): number {
  return routes.reduce((sum, { points }) => sum + points.length, waypoints.length);
}

/** Gathers waypoints and routes: all of a track file's, and a plotter's once each however often it repeats them. */
export class PlaceCollector {
  /** How many were left out past a limit, and that limit. */
  overflow = 0;
  limit = MAX_PLACES;
  /** Waypoints and points of routes that `select` left out. */
  leftOut = 0;
  /** Names in a route that no WPL gives a position for. */
  readonly unplaced = new Set<string>();
  private readonly seen = new Set<string>();
  private readonly byName = new Map<string | null, Waypoint>();
  private waypoints: Waypoint[] = [];
  private routes: Route[] = [];
  private namedRoutes: NamedRoute[] = [];
  private partial: (NamedRoute & { nextPart: number }) | null = null;
  private stored = 0;
  private savedPoints = 0;

  /** @param select Leaves out those that are not wanted. */
  constructor(private readonly select?: (places: Places) => Places) {}

  record({ observations }: LogRecord): void {
    for (const observation of observations) {
      if (observation.kind === "route-part") {
        this.routePart(observation);
      } else if (observation.kind === "route") {
        if (this.hasRoomFor(observation.route.points.length)) this.routes.push(observation.route);
      } else if (observation.kind === "waypoint") {
        if (!observation.isSaved) this.waypoint(observation.waypoint);
        else if (this.hasRoomFor(1)) this.waypoints.push(observation.waypoint);
      }
    }
  }

  /** Those not taken before. Until the input has ended, a route waits for the positions of all its waypoints. */
  take(inputEnded: boolean): Places {
    const isReady = ({ names }: NamedRoute): boolean => inputEnded || names.every((name) => this.byName.has(name));
    const resolved = this.namedRoutes.filter(isReady).map(({ name, names }) => {
      for (const wanted of names) if (!this.byName.has(wanted)) this.unplaced.add(wanted);
      return { name, points: names.flatMap((wanted) => this.byName.get(wanted) ?? []) };
    });
    this.namedRoutes = this.namedRoutes.filter((route) => !isReady(route));
    const places = {
      waypoints: this.waypoints,
      routes: [...this.routes, ...resolved.filter(({ points }) => points.length > 0)],
    };
    this.waypoints = [];
    this.routes = [];
    const selected = this.select?.(places) ?? places;
    this.leftOut += pointsOf(places) - pointsOf(selected);
    return selected;
  }

  private waypoint(waypoint: Waypoint): void {
    if (!this.isNew(waypoint, 1)) return;
    this.waypoints.push(waypoint);
    this.byName.set(waypoint.name, waypoint);
  }

  private routePart({ name, part, parts, waypointNames }: Observation & { kind: "route-part" }): void {
    if (part === 1) this.partial = { name, names: [], nextPart: 1 };
    const { partial } = this;
    // With a part missing the route would take a wrong turn; the plotter sends it again.
    if (partial?.nextPart !== part) return;
    if (partial.names.length <= MAX_PLACES) partial.names.push(...waypointNames);
    partial.nextPart++;
    if (part < parts) return;
    const route = { name: partial.name, names: partial.names };
    if (route.names.length > 0 && this.isNew(route, route.names.length)) this.namedRoutes.push(route);
    this.partial = null;
  }

  private hasRoomFor(points: number): boolean {
    if (this.savedPoints + points > MAX_SAVED_POINTS) {
      this.overflow++;
      this.limit = MAX_SAVED_POINTS;
      return false;
    }
    this.savedPoints += points;
    return true;
  }

  private isNew(place: Waypoint | NamedRoute, size: number): boolean {
    const key = JSON.stringify(place);
    if (this.seen.has(key)) return false;
    if (this.stored + size > MAX_PLACES) {
      this.overflow++;
      return false;
    }
    this.stored += size;
    this.seen.add(key);
    return true;
  }
}
