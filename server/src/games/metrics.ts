import { lcm } from "../numbers/real";
import type { RealArray } from "../numbers/real-array";

/** The first three are the language's own. The rest are TSPLIB's, which round to whole numbers. */
export type Metric =
  | "euclidean"
  | "manhattan"
  | "geographic"
  | "rounded-euclidean"
  | "rounded-manhattan"
  | "rounded-maximum"
  | "ceiling-euclidean"
  | "tsplib-att"
  | "tsplib-geo"
  | "tsplib-xray1"
  | "tsplib-xray2";

type Distance = (u: number, v: number) => number;

const EARTH_RADIUS_KM = 6371.0088;

export function metricDistance(metric: Metric, axes: readonly RealArray[]): Distance {
  const [x, y, z = new Float64Array(x.length)] = axes.map((axis) => axis.values);
  const squared: Distance = (u, v) => {
    const dx = x[u] - x[v];
    const dy = y[u] - y[v];
    const dz = z[u] - z[v];
    return dx * dx + dy * dy + dz * dz;
  };
  const blocks: Distance = (u, v) => Math.abs(x[u] - x[v]) + Math.abs(y[u] - y[v]) + Math.abs(z[u] - z[v]);
  switch (metric) {
    case "euclidean":
      return (u, v) => Math.sqrt(squared(u, v));
    case "manhattan": {
      // Subtracting nearby coordinates leaves noise, which would break ties that are exact.
      const unit = metricDenominator(metric, axes);
      return unit ? (u, v) => Math.round(blocks(u, v) * unit) / unit : blocks;
    }
    case "geographic":
      return greatCircle(x, y);
    case "rounded-euclidean":
      return (u, v) => Math.floor(Math.sqrt(squared(u, v)) + 0.5);
    case "rounded-manhattan":
      return (u, v) => Math.floor(blocks(u, v) + 0.5);
    case "rounded-maximum":
      return (u, v) =>
        Math.floor(Math.max(Math.abs(x[u] - x[v]), Math.abs(y[u] - y[v]), Math.abs(z[u] - z[v])) + 0.5);
    case "ceiling-euclidean":
      return (u, v) => Math.ceil(Math.sqrt(squared(u, v)));
    case "tsplib-att":
      return (u, v) => Math.ceil(Math.sqrt(squared(u, v) / 10));
    case "tsplib-geo":
      return tsplibGeo(x, y);
    case "tsplib-xray1":
      return diffractometer([x, y, z], [1, 1, 1]);
    case "tsplib-xray2":
      return diffractometer([x, y, z], [1.25, 1.5, 1.15]);
  }
}

/** A whole number that makes every distance whole, or undefined if distances are rounded. */
export function metricDenominator(metric: Metric, axes: readonly RealArray[]): number | undefined {
  if (metric === "euclidean" || metric === "geographic") return undefined;
  let unit = 1n;
  let reach = 0;
  for (const { denominator, values } of axes) {
    reach += values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    if (metric !== "manhattan") continue;
    if (denominator === undefined) return undefined;
    unit = lcm(unit, BigInt(denominator));
  }
  return reach * Number(unit) < 2 ** 48 ? Number(unit) : undefined;
}

function greatCircle(latitudes: Float64Array, longitudes: Float64Array): Distance {
  const radians = (degrees: number) => (degrees * Math.PI) / 180;
  const [phi, lambda] = [latitudes.map(radians), longitudes.map(radians)];
  const cosine = phi.map(Math.cos);
  return (u, v) => {
    const north = Math.sin((phi[u] - phi[v]) / 2);
    const east = Math.sin((lambda[u] - lambda[v]) / 2);
    const haversine = north * north + cosine[u] * cosine[v] * east * east;
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
  };
}

/** Coordinates are DDD.MM. The published optima need truncated degrees and TSPLIB's short π. */
function tsplibGeo(latitudes: Float64Array, longitudes: Float64Array): Distance {
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the format defines π as this number
  const pi = 3.141592;
  const radians = (angle: number) => (pi * (Math.trunc(angle) + (5 * (angle % 1)) / 3)) / 180;
  const [phi, lambda] = [latitudes.map(radians), longitudes.map(radians)];
  return (u, v) => {
    const east = Math.cos(lambda[u] - lambda[v]);
    const cosine = ((1 + east) * Math.cos(phi[u] - phi[v]) - (1 - east) * Math.cos(phi[u] + phi[v])) / 2;
    return Math.floor(6378.388 * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
  };
}

/** The time that the slowest of three motors takes, in hundredths; the first axis is a full circle. */
function diffractometer([phi, chi, theta]: Float64Array[], speeds: number[]): Distance {
  return (u, v) => {
    const turn = Math.abs(phi[u] - phi[v]);
    const time = Math.max(
      Math.min(turn, Math.abs(turn - 360)) / speeds[0],
      Math.abs(chi[u] - chi[v]) / speeds[1],
      Math.abs(theta[u] - theta[v]) / speeds[2],
    );
    return Math.floor(100 * time + 0.5);
  };
}
