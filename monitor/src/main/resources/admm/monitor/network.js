// The network: agents as dots, a cluster of two as a link, and a larger one as a diamond that its members are tied to.

const MAP_HEIGHT = 330;
const MOST_AGENTS_LABELLED = 30;
const LONGEST_LABEL = 10;
const MOST_COLOURS = 8;
let placedNetwork;

/** Longer names would run into each other or off the map, so the agents are then numbered and named below it. */
const areNumbered = (agents) => agents.length <= MOST_AGENTS_LABELLED && agents.some((name) => name.length > LONGEST_LABEL);

function place(network) {
  const neighbours = network.agents.map(() => []);
  const links = [];
  const hubs = [];
  const link = (one, other, hub) => {
    links.push([one, other, hub]);
    neighbours[one].push(other);
    neighbours[other].push(one);
  };
  network.clusters.forEach((members, cluster) => {
    if (members.length === 2) return link(...members);
    const vertex = neighbours.push([]) - 1;
    members.forEach((member) => link(member, vertex, hubs.length));
    hubs.push({ vertex, members, cluster });
  });
  return { links, hubs, position: layOut(neighbours) };
}

/** In pixels, centred, with room around for labels. */
function fitted(position, width, margin) {
  const bounds = position.map((axis) => [axis.reduce((a, b) => Math.min(a, b)), axis.reduce((a, b) => Math.max(a, b))]);
  const room = [width - 5 * margin, MAP_HEIGHT - 2 * margin];
  const scale = Math.min(...bounds.map(([least, most], axis) => room[axis] / (most - least || 1e-9)));
  const centre = [width / 2, MAP_HEIGHT / 2];
  return position.map((values, axis) => values.map((value) => centre[axis] + scale * (value - mean(bounds[axis]))));
}

/** The agents that are computing, or whose node is missing. */
function awaitedAgents(run) {
  const { agents, nodes, agent_nodes: nodeOf } = run.network;
  const missing = new Set((run.account.nodes ?? []).filter((node) => node.state !== "up").map((node) => node.name));
  const busy = new Set(run.live ? run.account.busy : []);
  return new Set([...agents.keys()].filter((agent) => busy.has(agents[agent]) || missing.has(nodes[nodeOf[agent]])));
}

function drawNetwork(pen, network, [x, y], awaited) {
  const { agents, nodes, agent_nodes: nodeOf } = network;
  const { links, hubs } = placedNetwork;
  const radius = Math.max(0.85, Math.min(8, 44 / Math.sqrt(agents.length)));
  const linkColour = themed(radius < 2 ? "muted" : "link");
  const palette = [...Array(MOST_COLOURS).keys()].map((index) => themed(colourOf(index)));
  const tinted = hubs.length > 1 && hubs.length < MOST_COLOURS && nodes.length === 1;
  pen.lineWidth = Math.max(0.5, radius / 5);
  for (const [one, other, hub] of links) {
    pen.strokeStyle = tinted && hub != null ? palette[hub + 1] : linkColour;
    pen.beginPath();
    pen.moveTo(x[one], y[one]);
    pen.lineTo(x[other], y[other]);
    pen.stroke();
  }
  const circle = (agent, size) => {
    pen.beginPath();
    pen.arc(x[agent], y[agent], size, 0, 2 * Math.PI);
  };
  agents.forEach((_, agent) => {
    pen.fillStyle = palette[nodes.length <= MOST_COLOURS ? nodeOf[agent] : 0];
    circle(agent, radius);
    pen.fill();
  });
  Object.assign(pen, { fillStyle: themed("card"), lineWidth: Math.max(1, radius / 4) });
  hubs.forEach(({ vertex }, hub) => {
    const half = hubs.length > MOST_COLOURS ? radius + 1 : 9;
    const diamond = new Path2D(`M${x[vertex] - half} ${y[vertex]}l${half} ${-half}l${half} ${half}l${-half} ${half}z`);
    pen.strokeStyle = tinted ? palette[hub + 1] : themed("ink");
    pen.fill(diamond);
    pen.stroke(diamond);
  });
  pen.strokeStyle = themed("bad");
  for (const agent of awaited) {
    circle(agent, 1.5 * radius + 1);
    pen.stroke();
  }
  if (agents.length <= MOST_AGENTS_LABELLED) labelAgents(pen, agents, [x, y], radius + 7);
}

/** Each name goes on the side that faces away from the agent's links. */
function labelAgents(pen, agents, [x, y], gap) {
  const away = x.map(() => 0);
  const up = y.map(() => 0);
  for (const [from, to] of placedNetwork.links.flatMap(([one, other]) => [[one, other], [other, one]])) {
    const length = Math.hypot(x[from] - x[to], y[from] - y[to]) || 1;
    away[from] += (x[from] - x[to]) / length;
    up[from] += (y[from] - y[to]) / length;
  }
  Object.assign(pen, { font: AXIS_FONT, textBaseline: "middle", fillStyle: themed("ink"), strokeStyle: themed("card"), lineWidth: 3 });
  agents.forEach((name, agent) => {
    const angle = Math.hypot(away[agent], up[agent]) < 0.02 ? -Math.PI / 2 : Math.atan2(up[agent], away[agent]);
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const label = [areNumbered(agents) ? String(agent + 1) : name, x[agent] + gap * dx, y[agent] + (gap + 4) * dy];
    pen.textAlign = dx > 0.4 ? "left" : dx < -0.4 ? "right" : "center";
    pen.strokeText(...label);
    pen.fillText(...label);
  });
}

function describeVertex(network, vertex) {
  const hub = placedNetwork.hubs[vertex - network.agents.length];
  if (hub) return [element("b", "Cluster " + (hub.cluster + 1)), counted(hub.members.length, "member")];
  return present([
    element("b", "Agent " + network.agents[vertex]),
    network.nodes.length > 1 && "on node " + network.nodes[network.agent_nodes[vertex]],
    network.rows.length > 0 && counted(network.rows[vertex], "row"),
  ]);
}

function showNetwork(card, run) {
  const { network } = run;
  const awaited = awaitedAgents(run);
  const shape = JSON.stringify([[...awaited], themed("ink"), card.parentNode.clientWidth, run.rounds > 0]);
  if (shape === card.dataset.shape) return;
  card.dataset.shape = shape;
  const agents = counted(network.agents.length, "agent");
  if (!network.clusters.length) return fill(card, heading("Network", `${agents}, with too many links to draw: ${network.description}.`));
  placedNetwork ??= place(network);
  const pairs = network.clusters.length - placedNetwork.hubs.length;
  const parts = present([pairs > 0 && counted(pairs, "link"), placedNetwork.hubs.length > 0 && counted(placedNetwork.hubs.length, "cluster")]);
  const canvas = Object.assign(element("canvas"), { role: "img", ariaLabel: network.description });
  const tip = Object.assign(element("div.tip"), { hidden: true });
  const byNode = network.nodes.length > 1 && network.nodes.length <= MOST_COLOURS;
  const legend = present([
    byNode
      ? network.nodes.map((name, node) => network.agent_nodes.includes(node) && element("span", key(colourOf(node), "dot"), "on " + name))
      : element("span", key("c0", "dot"), "agent"),
    pairs > 0 && element("span", key("link"), "cluster of two"),
    placedNetwork.hubs.length > 0 && element("span", key("ink", "head"), network.averaging === "head" ? "cluster head" : "cluster, by gossip"),
    awaited.size > 0 && element("span", key("bad"), "ringed: waited for"),
  ]);
  const names = areNumbered(network.agents) && element("div.legend", network.agents.map((name, agent) => element("span", element("b", agent + 1 + " "), name)));
  fill(card, heading("Network", listed([agents, ...parts]) + "."), element("div.map", canvas, tip), element("div.legend", legend), names);
  const width = canvas.clientWidth;
  Object.assign(canvas, { width: width * devicePixelRatio, height: MAP_HEIGHT * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  const [x, y] = fitted(placedNetwork.position, width, network.agents.length <= MOST_AGENTS_LABELLED ? 32 : 10);
  drawNetwork(pen, network, [x, y], awaited);
  canvas.onpointermove = ({ offsetX, offsetY }) => {
    const distance = (vertex) => Math.hypot(x[vertex] - offsetX, y[vertex] - offsetY);
    const nearest = x.reduce((best, _, vertex) => (distance(vertex) < distance(best) ? vertex : best), 0);
    showTip(tip, offsetX, offsetY, distance(nearest) < 14 && describeVertex(network, nearest));
  };
  canvas.onpointerleave = () => showTip(tip);
}

