/** Convex shapes as one run of pixels a row, about a centre pixel at (0, 0). */

/** Row `y` covers columns `left[y + reach]` to `right[y + reach]`, or none if they cross. */
export interface Scanlines {
  readonly reach: number;
  readonly left: readonly number[];
  readonly right: readonly number[];
}

/** Keeps a pixel that lies exactly on an edge inside, so that rounding cannot break a symmetry. */
const TOLERANCE = 1e-9;

function scan(radius: number, extent: (y: number) => [number, number]): Scanlines {
  const reach = Math.floor(radius + TOLERANCE);
  const left: number[] = [];
  const right: number[] = [];
  for (let y = -reach; y <= reach; y++) {
    const [from, to] = extent(y);
    left.push(Math.max(-reach, Math.ceil(from - TOLERANCE)));
    right.push(Math.min(reach, Math.floor(to + TOLERANCE)));
  }
  return { reach, left, right };
}

export function disc(radius: number): Scanlines {
  return scan(radius, (y) => {
    const half = Math.sqrt(Math.max(0, radius * radius - y * y));
    return [-half, half];
  });
}

/**
 * A regular polygon with a vertex up, turned anticlockwise by `degrees`, and with every edge then
 * moved outwards by `margin`.
 */
export function polygon(sides: number, radius: number, degrees: number, margin: number): Scanlines {
  const apothem = radius * Math.cos(Math.PI / sides) + margin;
  const normals: { x: number; y: number }[] = [];
  for (let edge = 0; edge < sides; edge++) {
    const angle = Math.PI * ((2 * edge + 1) / sides + degrees / 180);
    normals.push({ x: -Math.sin(angle), y: -Math.cos(angle) });
  }
  return scan(radius + margin, (y) => {
    let [from, to] = [-Infinity, Infinity];
    for (const normal of normals) {
      const room = apothem - normal.y * y;
      if (normal.x > TOLERANCE) to = Math.min(to, room / normal.x);
      else if (normal.x < -TOLERANCE) from = Math.max(from, room / normal.x);
      else if (room < -TOLERANCE) return [Infinity, -Infinity];
    }
    return [from, to];
  });
}

/** The pixels whose four neighbours are all inside. What it removes is a closed, thin outline. */
export function erode({ reach, left, right }: Scanlines): Scanlines {
  return {
    reach,
    left: left.map((x, y) => Math.max(x + 1, left[y - 1] ?? Infinity, left[y + 1] ?? Infinity)),
    right: right.map((x, y) =>
      Math.min(x - 1, right[y - 1] ?? -Infinity, right[y + 1] ?? -Infinity),
    ),
  };
}
