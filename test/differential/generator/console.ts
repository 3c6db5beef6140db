import type { Draw } from "./draw.ts";
import type { Association, Model } from "./graph.ts";

export interface Variable {
  name: string;
  model: Model;
}

/** The local variables of `run`, and Ruby for the values that operations take. */
export class Console {
  readonly draw: Draw;
  readonly variables: Variable[] = [];
  /** The lines that set the variables. */
  readonly assignments: string[] = [];

  constructor(draw: Draw) {
    this.draw = draw;
  }

  declare(model: Model): Variable {
    const { draw } = this;
    const variable = { name: `${model.singular}${this.variables.length + 1}`, model };
    const id = draw.chance(0.6) ? 1 : this.id(model);
    const preloadable = model.associations.filter((association) => !association.scope?.includes("owner"));
    const preloaded = draw.chance(0.12) && draw.pick(preloadable);
    const found = `${model.name}.unscoped${preloaded ? `.includes(:${preloaded.name})` : ""}.find(${id})`;
    this.assignments.push(`${variable.name} = ${draw.chance(0.12) ? this.newRecord(model) : found}`);
    this.variables.push(variable);
    return variable;
  }

  id(model: Model): number {
    return this.draw.pick(model.ids);
  }

  /** Sometimes with what forms send: strings, a blank, a repeat, an id that is gone. */
  ids(model: Model): string {
    const { draw } = this;
    const ids = draw.shuffle(model.ids).slice(0, draw.between(0, 3));
    if (draw.chance(0.08)) ids.push(draw.pick([ids[0] ?? 1, 99]));
    return JSON.stringify(draw.chance(0.3) ? ["", ...ids.map(String)] : ids).replaceAll(",", ", ");
  }

  attributes(): string {
    return `name: "${this.draw.pick(["new", "new", "fresh", "fresh", "other", "locked", "faulty", ""])}"`;
  }

  newRecord(model: Model): string {
    return `${(this.draw.chance(0.3) && model.subclass) || model.name}.new(${this.attributes()})`;
  }

  /** A record of the model: one held in a variable, a fresh copy of a row, or a new one. */
  record(model: Model): string {
    const held = this.variables.filter((variable) => variable.model === model);
    return this.draw.weighted([
      [4, () => (held.length > 0 && this.draw.chance(0.7) ? this.draw.pick(held) : this.declare(model)).name],
      [4, () => `${model.name}.unscoped.find(${this.id(model)})`],
      [1, () => this.newRecord(model)],
    ]);
  }

  records(model: Model, min = 1): string {
    return this.draw.times(min, 2, () => this.record(model)).join(", ");
  }

  nestedAttributes({ targets: [target] }: Association): string {
    const { draw } = this;
    const destroy = () => `_destroy: ${draw.pick(['"1"', '"1"', "true", '"0"'])}`;
    const fields = draw.weighted([
      [5, () => [`id: ${this.id(target)}`, destroy()]],
      [2, () => [`id: ${this.id(target)}`, this.attributes()]],
      [1, () => [`id: ${this.id(target)}`, this.attributes(), destroy()]],
      [2, () => [this.attributes()]],
      [1, () => [this.attributes(), destroy()]],
    ]);
    return `{ ${fields.join(", ")} }`;
  }
}
