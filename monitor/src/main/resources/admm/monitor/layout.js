// Places the vertices of a connected graph so that distances on the page follow distances in hops. It has no randomness, so
// a network always looks the same. Pivot MDS (Brandes and Pich) gives the outline, and stress majorization the detail.

const MOST_PIVOTS = 60;
const STRESS_WORK = 2e7;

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

const dot = (one, other) => one.reduce((sum, value, at) => sum + value * other[at], 0);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The two leading directions of the doubly centred squared distances to the pivots. */
function outline(pivots) {
  const columns = pivots.map(({ hops }) => {
    const squares = hops.map((distance) => distance ** 2);
    const centre = mean(squares);
    return squares.map((square) => square - centre);
  });
  const rowMeans = columns[0].map((_, at) => mean(columns.map((column) => column[at])));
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
  return directions.map((direction) => rowMeans.map((_, at) => dot(columns.map((column) => column[at]), direction)));
}

/** Moves each vertex to where its neighbours, their neighbours and the pivots want it. */
function relax([x, y], neighbours, pivots) {
  const size = neighbours.length;
  const pivotWeight = Math.sqrt(size / pivots.length);
  for (let turn = 0; turn < Math.min(300, STRESS_WORK / (size * pivots.length)); turn++) {
    for (let vertex = 0; vertex < size; vertex++) {
      let [sumX, sumY, total] = [0, 0, 0];
      const pull = (other, hops, weight) => {
        const [dx, dy] = [x[vertex] - x[other], y[vertex] - y[other]];
        const stretch = hops / (Math.sqrt(dx * dx + dy * dy) || 1);
        sumX += weight * (x[other] + stretch * dx);
        sumY += weight * (y[other] + stretch * dy);
        total += weight;
      };
      for (const other of neighbours[vertex]) {
        pull(other, 1, 1);
        if (size > pivots.length && neighbours[other].length <= 12) {
          for (const second of neighbours[other]) if (second !== vertex) pull(second, 2, 1 / 4);
        }
      }
      for (const { vertex: pivot, hops } of pivots) {
        if (hops[vertex] > 1) pull(pivot, hops[vertex], pivotWeight / hops[vertex] ** 2);
      }
      [x[vertex], y[vertex]] = [sumX / total, sumY / total];
    }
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
  const hub = neighbours.findIndex((others) => others.length === size - 1);
  if (size > 3 && hub >= 0 && neighbours.every((others, at) => at === hub || others.length === 1)) return around(hub, size);
  const pivots = pivotsOf(neighbours);
  const [x, y] = outline(pivots);
  const { vertex, hops } = pivots[0];
  const unit = mean(x.map((_, at) => Math.hypot(x[at] - x[vertex], y[at] - y[vertex]))) / mean(hops) || 1;
  // The nudge parts vertices that are equally far from every pivot.
  const placed = [x, y].map((axis, which) => axis.map((value, at) => value / unit + 0.05 * Math.sin(at * 2.39996 + which * 1.57)));
  relax(placed, neighbours, pivots);
  return placed;
}

