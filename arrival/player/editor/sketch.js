// A gesture's effect on the scene, as a first guess: it shows until Python sends the real one.
import { LOOP_RADIUS, RADIUS } from "../graph/geometry.js";
import { M } from "../graph/measures.js";

let sketches = 0;

export function sketched(scene, gesture) {
  let { nodes, edges } = scene;
  const names = [...scene.names];
  const id = names.indexOf(gesture.name);
  const changed = (fields) => nodes.map((node) => (node.id === id ? { ...node, ...fields } : node));
  const { x, y } = gesture;
  const named = new Set(gesture.names ?? [gesture.name]);
  const ids = new Set([...names.keys()].filter((each) => named.has(names[each])));
  if (gesture.do === "add") {
    nodes = [...nodes, { id: names.length, name: gesture.name, x, y, group: "switch", shape: "dot", size: RADIUS }];
    names.push(gesture.name);
  } else if (gesture.do === "move") {
    nodes = changed({ x, y, beside: null });
  } else if (gesture.do === "rename" && !names.includes(gesture.to)) {
    nodes = changed({ name: gesture.to, beside: null });
    names[id] = gesture.to;
  } else if (gesture.do === "shift") {
    nodes = nodes.map((node) => (ids.has(node.id) ? { ...node, x: node.x + x, y: node.y + y, beside: null } : node));
  } else if (gesture.do === "swap") {
    const swapped = (edge) => ({ ...edge, id: edge.id ^ 1, dashes: edge.id % 2 ? false : M.odd_dashes });
    edges = edges.map((edge) => (ids.has(edge.from) ? swapped(edge) : edge));
  } else if (gesture.do === "delete") {
    nodes = nodes.filter((node) => !ids.has(node.id));
    edges = edges.filter(({ from, to }) => !ids.has(from) && !ids.has(to));
    for (const gone of ids) names[gone] = null;
  } else if (gesture.do === "edge") {
    const byId = new Map(edges.map((edge) => [edge.id, edge]));
    for (const tail of ids) {
      const parity = gesture.parity ?? [0, 1].find((p) => !byId.has(2 * tail + p));
      if (parity === undefined) continue;
      byId.delete(2 * tail + parity);
      if (gesture.head !== null) byId.set(2 * tail + parity, plainEdge(tail, parity, names.indexOf(gesture.head)));
    }
    edges = [...byId.values()];
  } else {
    return scene;
  }
  return { ...scene, id: `sketch ${++sketches}`, nodes, edges, names };
}

function plainEdge(from, parity, to) {
  const edge = { id: 2 * from + parity, from, to, width: 2, dashes: parity ? M.odd_dashes : false, smooth: false, bend: 0 };
  if (from !== to) return { ...edge, loop: null, arrows: { to: { enabled: true, scaleFactor: 0.7 } } };
  const loop = (parity - 0.5) * Math.PI;
  return { ...edge, loop, selfReference: { size: LOOP_RADIUS, angle: 2 * Math.PI - loop } };
}
