/** The Eckert IV projection, which global equal-area layers use and proj4 lacks. Snyder (1987), chapter 32. */

interface Point {
  x: number;
  y: number;
}

interface Settings {
  readonly a: number;
  readonly long0: number;
  readonly x0: number;
  readonly y0: number;
}

const X_SCALE = 2 / Math.sqrt(Math.PI * (4 + Math.PI));
const Y_SCALE = 2 * Math.sqrt(Math.PI / (4 + Math.PI));

/** Enough halvings of a half turn to reach the last digit. Newton's method stalls at the poles. */
const HALVINGS = 54;

/** The sine of the latitude that belongs to the projection's auxiliary angle. It rises with the angle. */
function sineOfLatitude(angle: number): number {
  return (angle + Math.sin(angle) * (Math.cos(angle) + 2)) / (2 + Math.PI / 2);
}

/** An angle brought within half a turn of 0. */
function wrapped(angle: number): number {
  return Math.abs(angle) <= Math.PI ? angle : angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** The projection, in the form that proj4 registers. */
export const ECKERT_IV = {
  names: ["eck4"],
  forward(this: Settings, { x, y }: Point): Point {
    const sine = Math.sin(y);
    let angle = 0;
    for (let halving = 2; halving <= HALVINGS; halving++) {
      angle += Math.sign(sine - sineOfLatitude(angle)) * Math.PI / 2 ** halving;
    }
    return {
      x: this.x0 + this.a * X_SCALE * wrapped(x - this.long0) * (1 + Math.cos(angle)),
      y: this.y0 + this.a * Y_SCALE * Math.sin(angle),
    };
  },
  inverse(this: Settings, { x, y }: Point): Point {
    const angle = Math.asin((y - this.y0) / (this.a * Y_SCALE));
    return {
      x: wrapped(this.long0 + (x - this.x0) / (this.a * X_SCALE * (1 + Math.cos(angle)))),
      y: Math.asin(sineOfLatitude(angle)),
    };
  },
};
