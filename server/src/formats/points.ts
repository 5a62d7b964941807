import { LIMITS } from "../limits";
import { RealArrayBuilder } from "../numbers/real-array";
import { buildFirst, putAmount, readAmounts } from "./amounts";
import { findHeader, findLayout, fits, forEachRecord, heading, type Role } from "./columns";
import { FormatError, type ImportedGraph, quoted } from "./imported";
import { Roster } from "./roster";
import { openSheet, placeOf, presumedMark, type Row, type Sheet } from "./sheet";

export type PointMetric = "euclidean" | "manhattan" | "geographic";

const SHAPE = "Points have a name and two coordinates on each row.";

const axis = (title: string, ...headings: RegExp[]): Role => ({ title, holds: "numbers", headings });

const NAME: Role = {
  title: "name",
  holds: "names",
  headings: [/^name$/, /^(player|town|city|place|site|node|point|label|location)( name)?$/, /^id$/],
};
export const X = axis("x", /^x$/, /\bx\b|^(xcoord|east|easting)$/);
export const Y = axis("y", /^y$/, /\by\b|^(ycoord|north|northing)$/);
export const LATITUDE = axis(
  "latitude",
  /^lat(itude)?$/,
  /\b(lat|latitud[eo]?|latitudine|breite|breitengrad|breedtegraad)\b|^[纬緯]度$/,
);
export const LONGITUDE = axis(
  "longitude",
  /^(lon|long|lng|longitude)$/,
  /\b(lon|long|lng|longitud[eo]?|longitudine|länge|längengrad|lengtegraad)\b|^[经経經]度$/,
);

export function parsePoints(text: string, stated: PointMetric | undefined): ImportedGraph {
  const sheet = openSheet(text);
  const { metric, axes } = chooseAxes(sheet, stated);
  const layout = findLayout(sheet, [NAME, ...axes], SHAPE);
  const [nameColumn, ...axisColumns] = layout.columns;
  // No angle reaches a thousand, so a lone mark in one is decimal.
  const presumed = metric === "geographic" ? "either" : presumedMark(sheet);

  return readAmounts(presumed, (amounts) => {
    const roster = new Roster();
    const arrays = axes.map(() => new RealArrayBuilder(Math.min(sheet.capacity, LIMITS.players + 1)));
    forEachRecord(sheet, layout, (row) => {
      const coordinates = axisColumns.map((column, at) => {
        const cell = row.cells[column] ?? "";
        const amount = amounts.read(cell.replace(/°$/, ""), () => placeOf(row, column));
        const fault = whyOutOfRange(amount.value, metric === "geographic" ? axes[at] : undefined);
        if (fault) throw new FormatError(`${quoted(cell)} ${fault}`, placeOf(row, column));
        return amount;
      });
      const node = roster.declare(row.cells[nameColumn] ?? "", row.line, () => placeOf(row, nameColumn));
      for (const [at, amount] of coordinates.entries()) putAmount(arrays[at], node, amount);
    });
    const { names, lines } = roster;
    roster.refuseTotal(lines[lines.length - 1]);
    const built = arrays.map((array) => buildFirst(array, names.length));
    return { names, lines, graph: { shape: "points", nodeCount: names.length, metric, axes: built } };
  });
}

function chooseAxes(sheet: Sheet, stated: PointMetric | undefined): { metric: PointMetric; axes: Role[] } {
  const header = findHeader(sheet.head, [NAME, LATITUDE, LONGITUDE]) ?? findHeader(sheet.head, [NAME, X, Y]);
  const has = (role: Role) => header?.cells.some((cell) => fits(role, cell));
  const [hasAngles, hasPlane] = [has(LATITUDE) || has(LONGITUDE), has(X) && has(Y)];
  const metric = stated ?? (hasAngles ? "geographic" : "euclidean");
  if (header && hasPlane && !hasAngles) refuseUnclearPlane(header, metric);
  const takesAngles = metric === "geographic" || (hasAngles && !hasPlane);
  return { metric, axes: takesAngles ? [LATITUDE, LONGITUDE] : [X, Y] };
}

function refuseUnclearPlane(header: Row, metric: PointMetric): void {
  if (metric === "geographic") {
    const message = "Either of x and y could be the latitude. Head the columns latitude and longitude.";
    throw new FormatError(message, placeOf(header, 0));
  }
  const height = header.cells.findIndex((cell) => heading(cell) === "z");
  if (height >= 0) {
    const message = "Points have two coordinates. Remove the column z, or give a TSPLIB file of type EUC_3D.";
    throw new FormatError(message, placeOf(header, height));
  }
}

function whyOutOfRange(value: number, angle: Role | undefined): string | undefined {
  if (!Number.isFinite(value)) return "is not a finite coordinate.";
  const reach = angle === LATITUDE ? 90 : 360;
  if (!angle || Math.abs(value) <= reach) return undefined;
  return `is not a ${angle.title}, which lies between -${reach} and ${reach} degrees. Are the columns swapped?`;
}
