// What is selected: a set of vertices by name, or one edge.

export class Selection {
  constructor(board) {
    this.board = board;
    this.set([]);
  }

  /** With a `parity`, it is that edge of the one switch. */
  set(names, parity) {
    this.edge = parity === undefined ? null : { name: names[0], parity };
    this.names = this.edge ? [] : [...new Set(names)];
    this.cursor = names.at(-1); // Where the arrow keys start from.
  }

  /** Forget what is no longer drawn. */
  prune() {
    this.names = this.names.filter((name) => this.vertex(name));
    if (!this.vertex(this.edge?.name)) this.edge = null;
    if (!this.vertex(this.cursor)) this.cursor = this.names.at(-1);
  }

  vertex(name) {
    const { scene, vertices } = this.board;
    if (this.indexed !== scene) {
      this.indexed = scene;
      this.ids = new Map(scene.names.map((each, id) => [each, id]));
    }
    return vertices.get(this.ids.get(name));
  }

  get vertices() {
    return this.names.map((name) => this.vertex(name)).filter(Boolean);
  }

  /** The name of the vertex, if just one is selected. */
  get only() {
    return this.names.length === 1 ? this.names[0] : undefined;
  }

  /** The names of the selected switches, or of the selected edge's. */
  get switches() {
    const isSwitch = (name) => ["switch", "origin"].includes(this.vertex(name)?.group);
    return this.edge ? [this.edge.name] : this.names.filter(isSwitch);
  }

  /** The switches in the graph's order, each with the names of its successors, or null. */
  get rows() {
    const { edges, scene } = this.board;
    const head = (edge) => scene.names[edges.get(edge)?.to] ?? null;
    const ids = this.switches.map((name) => this.vertex(name).id).sort((p, q) => p - q);
    return new Map(ids.map((id) => [scene.names[id], [head(2 * id), head(2 * id + 1)]]));
  }

  /** Whether it is only switches with no edge, which stand for exits. */
  get isBare() {
    const heads = [...this.rows.values()].flat();
    return heads.length > 0 && heads.every((head) => head === null);
  }
}
