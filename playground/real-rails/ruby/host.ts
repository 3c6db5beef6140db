/** Ruby's end of the channel in `machine/sandbox.ts`: one JSON line out, and a reply that starts with its length. */
export const HOST_RB = String.raw`
require "json"

module ScenarioHost
  CHANNEL = File.open("/host", "r+b").tap { _1.sync = true }

  def self.ask(request)
    CHANNEL.write(JSON.generate(request) << "\n")
    JSON.parse(CHANNEL.read(CHANNEL.read(10).to_i).force_encoding(Encoding::UTF_8), allow_nan: true)
  end
end
`;
