// Places the vertices of a connected graph so that distances on the page follow distances in hops. It has no randomness, so
// a network always looks the same. Pivot MDS (Brandes and Pich) gives the outline, and stress majorization the detail.

const MOST_PIVOTS = 40;
const STRESS_WORK = 8e6;

function hopsFrom(source, neighbours) {
  const hops = new Float64Array(neighbours.length).fill(-1);
  const queue = [source];
  hops[source] = 0;
  for (const vertex of queue) {
    for (const next of neighbours[vertex]) {
      if (hops[next] < 0) {
        hops[next] = hops[vertex] + 1;
        queue.push(next);
      }
    }
  }
  return hops;
}

/** Each pivot is the vertex farthest from those before it. */
function pivotsOf(neighbours) {
  const nearest = new Float64Array(neighbours.length).fill(Infinity);
  const pivots = [];
  let vertex = 0;
  while (pivots.length < Math.min(MOST_PIVOTS, neighbours.length)) {
    const hops = hopsFrom(vertex, neighbours);
    pivots.push({ vertex, hops });
    hops.forEach((distance, at) => (nearest[at] = Math.min(nearest[at], distance)));
    vertex = nearest.reduce((best, distance, at) => (distance > nearest[best] ? at : best), 0);
  }
  return pivots;
}

function dot(one, other) {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += one[at] * other[at];
  return sum;
}

function weightedSum(columns, weights) {
  const sum = new Float64Array(columns[0].length);
  columns.forEach((column, which) => column.forEach((value, at) => (sum[at] += weights[which] * value)));
  return sum;
}

/** The two leading directions of the doubly centred squared distances to the pivots. */
function outline(pivots) {
  const columns = pivots.map(({ hops }) => {
    const squares = hops.map((distance) => distance ** 2);
    const centre = mean(squares);
    return squares.map((square) => square - centre);
  });
  const rowMeans = weightedSum(columns, columns.map(() => 1 / columns.length));
  columns.forEach((column) => rowMeans.forEach((centre, at) => (column[at] -= centre)));
  const gram = columns.map((one) => columns.map((other) => dot(one, other)));
  const directions = [];
  for (const axis of [0, 1]) {
    let direction = columns.map((_, at) => Math.sin((at + 1) * (axis + 1.3)));
    for (let turn = 0; turn < 100; turn++) {
      const image = gram.map((row) => dot(row, direction));
      const overlap = axis ? dot(image, directions[0]) : 0;
      const rest = image.map((value, at) => value - overlap * (directions[0]?.[at] ?? 0));
      const length = Math.hypot(...rest) || 1;
      direction = rest.map((value) => value / length);
    }
    directions.push(direction);
  }
  return directions.map((direction) => weightedSum(columns, direction));
}

/** Whom a vertex keeps its distance from: its neighbours, their neighbours, and the pivots, which stand in for the rest. */
function springsOf(vertex, neighbours, pivots) {
  const pivotWeight = Math.sqrt(neighbours.length / pivots.length);
  const springs = [];
  for (const other of neighbours[vertex]) {
    springs.push(other, 1, 1);
    if (neighbours.length > pivots.length && neighbours[other].length <= 12) {
      for (const second of neighbours[other]) if (second !== vertex) springs.push(second, 2, 1 / 4);
    }
  }
  for (const { vertex: pivot, hops } of pivots) {
    if (hops[vertex] > 1) springs.push(pivot, hops[vertex], pivotWeight / (hops[vertex] * hops[vertex]));
  }
  return Float32Array.from(springs);
}

/** Moves a vertex to where its springs, each three numbers (other end, length, weight), balance. */
function settle(vertex, springs, x, y) {
  let sumX = 0;
  let sumY = 0;
  let total = 0;
  for (let at = 0; at < springs.length; at += 3) {
    const other = springs[at] | 0;
    const dx = x[vertex] - x[other];
    const dy = y[vertex] - y[other];
    const stretch = springs[at + 1] / (Math.sqrt(dx * dx + dy * dy) || 1);
    sumX += springs[at + 2] * (x[other] + stretch * dx);
    sumY += springs[at + 2] * (y[other] + stretch * dy);
    total += springs[at + 2];
  }
  x[vertex] = sumX / total;
  y[vertex] = sumY / total;
}

function relax([x, y], neighbours, pivots) {
  const springs = neighbours.map((_, vertex) => springsOf(vertex, neighbours, pivots));
  for (let turn = 0; turn < Math.min(300, STRESS_WORK / (neighbours.length * pivots.length)); turn++) {
    springs.forEach((own, vertex) => settle(vertex, own, x, y));
  }
}

/** A circle around the hub, or a sunflower where a circle would be crowded. */
function around(hub, size) {
  const crowded = size > 80;
  const rank = (vertex) => vertex - (vertex > hub ? 1 : 0);
  const angle = (vertex) => (crowded ? 2.39996 : (2 * Math.PI) / (size - 1)) * rank(vertex) - Math.PI * 0.75;
  const radius = (vertex) => (vertex === hub ? 0 : crowded ? Math.sqrt(rank(vertex) + 6) : 1);
  return [Math.cos, Math.sin].map((along) => Float64Array.from({ length: size }, (_, at) => radius(at) * along(angle(at))));
}

/** Returns [x, y], each by vertex. */
function layOut(neighbours) {
  const size = neighbours.length;
  const end = neighbours.findIndex((others) => others.length === 1);
  // A path has no second direction to find.
  if (end >= 0 && neighbours.every((others) => others.length <= 2)) return [hopsFrom(end, neighbours), new Float64Array(size)];
  const hub = neighbours.findIndex((others) => others.length === size - 1);
  if (hub >= 0 && neighbours.every((others, at) => at === hub || others.length === 1)) return around(hub, size);
  const pivots = pivotsOf(neighbours);
  const [x, y] = outline(pivots);
  const { vertex, hops } = pivots[0];
  const unit = mean(x.map((_, at) => Math.hypot(x[at] - x[vertex], y[at] - y[vertex]))) / mean(hops) || 1;
  // The nudge parts vertices that are equally far from every pivot.
  const placed = [x, y].map((axis, which) => axis.map((value, at) => value / unit + 0.05 * Math.sin(at * 2.39996 + which * 1.57)));
  relax(placed, neighbours, pivots);
  return placed;
}

