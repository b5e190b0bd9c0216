// Points, and affine transforms as in SVG: x′ = a·x + c·y + e, y′ = b·x + d·y + f.

/** @typedef {number[]} Point */
/** @typedef {number[]} Affine */

/** @type {(transform: Affine, point: Point) => Point} */
export const apply = ([a, b, c, d, e, f], [x, y]) => [a * x + c * y + e, b * x + d * y + f];

/** The second, and then the first. @type {(outer: Affine, inner: Affine) => Affine} */
export function compose(outer, [a, b, c, d, e, f]) {
  const linear = [...outer.slice(0, 4), 0, 0];
  return [...apply(linear, [a, b]), ...apply(linear, [c, d]), ...apply(outer, [e, f])];
}

/** @type {(transform: Affine) => Affine} */
export function invert([a, b, c, d, e, f]) {
  return [d, -b, -c, a, c * f - d * e, b * e - a * f].map((each) => each / (a * d - b * c));
}

/** The factor by which it enlarges at each step, in the long run: its spectral radius. @type {(transform: Affine) => number} */
export function growth([a, b, c, d]) {
  const [halfTrace, determinant] = [(a + d) / 2, a * d - b * c];
  const discriminant = halfTrace ** 2 - determinant;
  return discriminant < 0 ? Math.sqrt(determinant) : Math.abs(halfTrace) + Math.sqrt(discriminant);
}

/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];

/** @type {(a: Point, b: Point) => Point} */
export const middle = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** @type {(by: Point) => Affine} */
export const shift = ([x, y]) => [1, 0, 0, 1, x, y];

/** Scales, and turns from x towards y. @type {(pivot: Point, factor: number, degrees: number) => Affine} */
export function about(pivot, factor, degrees) {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => factor * part((degrees * Math.PI) / 180));
  return compose([cos, sin, -sin, cos, ...pivot], shift(minus([0, 0], pivot)));
}

/** How `to` lies to `from`, seen from a pivot. @type {(pivot: Point, from: Point, to: Point) => {factor: number, degrees: number}} */
export function swing(pivot, from, to) {
  const [[x, y], [u, v]] = [minus(from, pivot), minus(to, pivot)];
  const degrees = (Math.atan2(x * v - y * u, x * u + y * v) * 180) / Math.PI;
  return { factor: Math.hypot(u, v) / (Math.hypot(x, y) || 1), degrees };
}

/** Of a box `[x0, y0, x1, y1]`. @type {(box: number[], transform: Affine) => Point[]} */
export function corners([x0, y0, x1, y1], transform) {
  return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]].map((corner) => apply(transform, corner));
}

/** As a person would write it. @type {(number: number, decimals: number) => number} */
export const round = (number, decimals) => Number(number.toFixed(decimals)) + 0;
