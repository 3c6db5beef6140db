/** As much of the sqlite3 gem as Rails' own adapter calls. The statements run on the host's sql.js. */
export const SQLITE3_RB = `
module SQLite3
  Exception = Class.new(StandardError)
  SQLException = Class.new(Exception)
  BusyException = Class.new(Exception)
  ConstraintException = Class.new(Exception)

  module ForkSafety
    def self.suppress_warnings!; end
  end

  module Pragmas
    %i[cache_size foreign_keys journal_mode journal_size_limit mmap_size synchronous].each do |pragma|
      define_method(:"#{pragma}=") { |setting| query("PRAGMA #{pragma} = #{setting}") }
    end
  end

  class Statement
    def initialize(database, sql)
      @database = database
      @sql = sql
      @binds = []
    end

    def bind_params(binds)
      @binds = binds
    end

    # The adapter asks for the columns before the rows, so whichever comes first runs the statement.
    def step = @reply ||= @database.query(@sql, @binds)
    def columns = step["columns"]
    def column_count = columns.length
    def to_a = step["rows"]
    def close; end
  end

  class Database
    include Pragmas

    attr_reader :changes, :total_changes

    def self.quote(string) = string.gsub("'", "''")

    def initialize(*)
      @changes = @total_changes = 0
      ScenarioHost.ask(ask: "open")
    end

    def prepare(sql) = Statement.new(self, sql)
    def rollback = query("ROLLBACK")
    def closed? = false
    def close; end

    def query(sql, binds = [])
      reply = ScenarioHost.ask(ask: "query", sql:, binds:)
      failure = reply["error"]
      raise(failure.include?("constraint failed") ? ConstraintException : SQLException, failure) if failure

      @changes = reply["changes"]
      @total_changes = reply["totalChanges"]
      reply
    end
  end
end
`;
