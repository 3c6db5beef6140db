import { readFileSync } from "node:fs";
import { Halt, RObject, RubyError } from "../../playground/ruby/index.ts";
import { railsRuntime } from "./runtime.ts";

/** Each line is a snippet. An indented line continues the one before, and a line of comment is left out. */
export const readSnippets = (file) =>
  readFileSync(file, "utf8")
    .split(/\n(?! )/)
    .filter((snippet) => snippet.trim() !== "" && !snippet.startsWith("#"));

const withoutAddresses = (text) =>
  text.replace(/0x[\da-f]{8}/g, "0x…").replace(/ for (?:#<Object:0x…>|an instance of Object)/, " for an object");

/** What the snippet prints, then its value or its error. */
export function runInstantly(snippet, options = {}) {
  let printed = "";
  const rt = railsRuntime({ stdout: (text) => (printed += text), ...options });
  try {
    const value = rt.inspect(rt.evaluate("run", snippet, new RObject(rt.object)));
    return withoutAddresses(`${printed}=> ${value}`);
  } catch (error) {
    if (!(error instanceof RubyError || error instanceof Halt)) throw error;
    return withoutAddresses(`${printed}${error.rubyClass}: ${error.message}`);
  }
}

const SEPARATOR = "\n--- next snippet\n";

/** One `run` section that does the same for every snippet on real Ruby, clearing constants away between them. */
export const realScript = (snippets) => `
  before = Object.constants
  JSON.parse(${JSON.stringify(JSON.stringify(snippets)).replaceAll("#", "\\#")}).each do |snippet|
    begin
      value = eval(snippet, Object.new.instance_exec(&TOPLEVEL_BINDING.eval("proc { binding }")), "run").inspect
      print "=> ", value
    rescue Exception => error
      print error.class.name, ": ", error.message
    end
    print ${JSON.stringify(SEPARATOR)}
    (Object.constants - before).each do |name|
      Object.send(:remove_const, name) if Object.const_source_location(name)&.first == "run"
    end
  end`;

export function realAnswers({ log, error }) {
  if (error) throw new Error(`${error.class}: ${error.message}`);
  const printed = log.map((entry) => entry.out ?? "").join("");
  return printed.split(SEPARATOR).slice(0, -1).map(withoutAddresses);
}
