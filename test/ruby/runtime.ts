import { Runtime } from "../../playground/ruby/index.ts";
import { parser } from "../support/parser.ts";

export function railsRuntime(options = {}) {
  return new Runtime({ parser, ...options });
}
