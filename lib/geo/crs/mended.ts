/** The projections that proj4 lacks, or in which it departs from PROJ, in the form that it registers. */

interface ProjPoint {
  x: number;
  y: number;
}

/** A parsed definition, which is `this` to each function of a method. Angles are in radians. */
interface ProjSettings {
  readonly a: number;
  readonly e: number;
  readonly long0: number;
  readonly x0: number;
  readonly y0: number;
  readonly k0: number;
  readonly sphere?: boolean;
  es: number;
}

/** A projection's method. */
export interface Method {
  init(this: ProjSettings): void;
  forward(this: ProjSettings, point: ProjPoint): ProjPoint;
  inverse(this: ProjSettings, point: ProjPoint): ProjPoint;
}

/** Each step of Newton's method doubles the digits, and the first guess has two. */
const NEWTON_STEPS = 4;

/** A sine may pass 1 by this much, or about 3 m on the map, where the top of a grid was rounded. */
const PAST_POLE = 5e-7;

/** The radians between the rows of Robinson's table, and just enough of them to be sure of being past a row. */
const ROBINSON = { step: Math.PI / 36, nudge: 1e-14 };

/** PROJ's equirectangular projection ignores the flattening. proj4's does not, and lies up to 34 km from it. */
function equirectangular(method: Method): Method {
  return {
    ...method,
    init() {
      this.es = 0;
      method.init.call(this);
    },
  };
}

/** proj4 takes all within 6 km of a pole for the pole. Snyder (1987), equation 3-12, solved for the sine. */
function cylindricalEqualArea(method: Method): Method {
  return {
    ...method,
    inverse(point) {
      if (this.sphere) return method.inverse.call(this, point);
      const { a, e, es, k0, y0 } = this;
      const wanted = 2 * k0 * (point.y - y0) / a;
      let sine = wanted / 2;
      for (let step = 0; step < NEWTON_STEPS; step++) {
        const squeeze = 1 - es * sine ** 2;
        const reached = (1 - es) * (sine / squeeze + Math.atanh(e * sine) / e);
        sine += (wanted - reached) * squeeze ** 2 / (2 * (1 - es));
      }
      const atPole = Math.abs(sine) > 1 && Math.abs(sine) < 1 + PAST_POLE;
      const { x } = method.inverse.call(this, { x: point.x, y: y0 });
      return { x, y: Math.asin(atPole ? Math.sign(sine) : sine) };
    },
  };
}

/**
 * proj4 tells the hemisphere without regard to the false northing. Its latitudes also run up to 2 m past each row of
 * Robinson's table and then fall back, which would make an edge cross itself.
 */
function robinson(method: Method): Method {
  return {
    ...method,
    inverse(point) {
      const north = point.y - this.y0;
      const { x, y } = method.inverse.call(this, point);
      const row = Math.floor(Math.abs(y) / ROBINSON.step) * ROBINSON.step;
      const northOfRow = method.forward.call(this, { x, y: row + ROBINSON.nudge }).y - this.y0;
      return { x, y: Math.sign(north) * (Math.abs(north) < northOfRow ? row : Math.abs(y)) };
    },
  };
}

/** What makes a right method of proj4's own, by the projection's name. */
export const MENDED: Readonly<Record<string, (method: Method) => Method>> = {
  eqc: equirectangular,
  cea: cylindricalEqualArea,
  robin: robinson,
};

/** The scales of Eckert IV along x and y. */
const X_SCALE = 2 / Math.sqrt(Math.PI * (4 + Math.PI));
const Y_SCALE = 2 * Math.sqrt(Math.PI / (4 + Math.PI));

/** Enough halvings of a half turn to reach the last digit. Newton's method stalls at the poles. */
const HALVINGS = 54;

/** The sine of the latitude that belongs to Eckert IV's auxiliary angle. It rises with the angle. */
function sineOfLatitude(angle: number): number {
  return (angle + Math.sin(angle) * (Math.cos(angle) + 2)) / (2 + Math.PI / 2);
}

/** An angle brought within half a turn of 0. */
function wrapped(angle: number): number {
  return Math.abs(angle) <= Math.PI ? angle : angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** Eckert IV, which global equal-area layers use. Snyder (1987), chapter 32. */
export const ECKERT_IV = {
  names: ["eck4"],
  forward(this: ProjSettings, { x, y }: ProjPoint): ProjPoint {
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
  inverse(this: ProjSettings, { x, y }: ProjPoint): ProjPoint {
    const angle = Math.asin((y - this.y0) / (this.a * Y_SCALE));
    return {
      x: wrapped(this.long0 + (x - this.x0) / (this.a * X_SCALE * (1 + Math.cos(angle)))),
      y: Math.asin(sineOfLatitude(angle)),
    };
  },
};
