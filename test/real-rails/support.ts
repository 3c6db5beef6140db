import { once } from "node:events";
import { createServer } from "node:http";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";

/** Two notes in a table, and whatever sections are given. */
export const notes = (sections) => ({
  ...EMPTY_SCENARIO,
  schema: "create_table(:notes) { |t| t.string :text }",
  models: "class Note < ApplicationRecord; end",
  data: 'Note.create!(text: "one"); Note.create!(text: "two")',
  ...sections,
});

export const printed = (outcome) => outcome.log.map((entry) => entry.out ?? "").join("");

/** A server on loopback that notes the path of each request. */
export async function startServer(respond = (_request, response) => response.end()) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    respond(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}

/** Ways into JavaScript: the `js` library, and its C extension without the Ruby around it. */
export const javaScriptAttempts = (code) => [
  `require "js"; JS.eval(${JSON.stringify(code)})`,
  `require "js.so"; JS.global[:Function].call(:call, nil, ${JSON.stringify(code)}).call(:call)`,
  `require "js.so"; begin; JS.try_convert("text")[:constructor][:constructor]; rescue Exception; puts "rescued"; end`,
];
