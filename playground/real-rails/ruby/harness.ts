/** Runs the host's scenario, phase by phase, and hands back its outcome. */
export const HARNESS_RB = String.raw`
module ScenarioHarness
  SECTIONS = %w[schema models data run].freeze
  RAILS_OWN_TABLES = %w[schema_migrations ar_internal_metadata].freeze

  class PrintedText < StringIO
    def initialize(log)
      super()
      @log = log
    end

    def write(*pieces)
      text = pieces.join
      @log << { out: +"" } unless @log.last&.key?(:out)
      @log.last[:out] << text.dup.force_encoding(Encoding::UTF_8).scrub
      text.bytesize
    end
  end

  # What self is in a section. Its code sees no local variable, and defines its classes at the top level.
  class Console
    BLANK_BINDING = TOPLEVEL_BINDING.eval("proc { binding }")

    attr_accessor :params

    def evaluate(source, section) = instance_exec(&BLANK_BINDING).eval(source, section)

    def perform_enqueued_jobs
      waiting = ActiveJob::Base.queue_adapter.enqueued_jobs
      ActiveJob::Base.execute(waiting.shift.stringify_keys) while waiting.any?
    end
  end

  class SchemaConsole < Console
    def method_missing(...) = ActiveRecord::Base.connection.public_send(...)
  end

  class << self
    include ActiveSupport::Testing::TimeHelpers

    def listen
      ActiveSupport::Notifications.subscribe("sql.active_record") do |*, event|
        @log&.push(sql: event[:sql]) unless event[:name] == "SCHEMA"
      end
      ActiveSupport::Notifications.subscribe("enqueue.active_job") do |*, event|
        @log&.push(job: event[:job].class.name)
      end
    end

    def run
      log = []
      error = run_phases(ScenarioHost.ask(ask: "scenario"), log)
      ScenarioHost.ask(ask: "finish", outcome: { rails: ActiveRecord::VERSION::STRING, log:, error:, tables: })
      nil
    end

    # Removes what the warm-up scenario left. After a reader's scenario the host puts the whole memory back instead.
    def clean_up
      travel_back
      ActiveRecord::Base.remove_connection
      ActiveJob::Base.queue_adapter.enqueued_jobs.clear
      defined_here = Object.constants.select { SECTIONS.include?(Object.const_source_location(_1)&.first) }
      [:ApplicationRecord, *defined_here].each { Object.send(:remove_const, _1) }
      GC.start
      # Leaves the allocator with room to spare, so that an ordinary scenario does not grow the memory.
      String.new(capacity: 16.megabytes).clear
    end

    private

    def run_phases(scenario, log)
      enter "schema"
      connect
      travel_to Time.utc(2025, 1, 1)
      SchemaConsole.new.evaluate(scenario["schema"], "schema")

      enter "models"
      TOPLEVEL_BINDING.dup.eval(scenario["models"], "models")

      enter "data"
      logging_to([]) { Console.new.evaluate(scenario["data"], "data") }
      ActiveJob::Base.queue_adapter.enqueued_jobs.clear

      enter "run"
      travel_to Time.utc(2025, 1, 2)
      console = Console.new
      console.params = parse_params(scenario["params"])
      logging_to(log) do
        console.evaluate(scenario["run"], "run")
        run_tests
      end
      nil
    rescue NoMemoryError
      raise
    rescue Exception => error
      { phase: @phase, class: error.class.name.to_s, message: error.message.to_s.scrub }
    end

    def enter(phase)
      @phase = phase
      ScenarioHost.ask(ask: "enter", phase:)
    end

    def connect
      ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:", prepared_statements: false)
      ActiveRecord::Base.connection.tables
      Object.const_set(:ApplicationRecord, Class.new(ActiveRecord::Base)).abstract_class = true
    end

    def parse_params(section)
      pairs = section.each_line.map { _1.sub(/\A#\s?/, "").strip }.compact_blank
      ActionController::Parameters.new(Rack::Utils.parse_nested_query(pairs.join("&")))
    end

    # A bug report's tests run as they are written, where Minitest would shuffle them. It reports nothing.
    def run_tests
      return if Object.autoload?(:Minitest) || !defined?(Minitest::Runnable)

      # To word a failure it would otherwise run diff on temporary files.
      Minitest::Assertions.diff = nil
      Minitest::Runnable.runnables.select { _1 < Minitest::Test }.each do |suite|
        tests = suite.public_instance_methods.grep(/\Atest_/)
        tests.sort_by { suite.instance_method(_1).source_location&.last || 0 }.each do |test|
          unexpected = suite.new(test.to_s).run.failures.grep(Minitest::UnexpectedError).first
          raise unexpected.error if unexpected
        end
      end
    end

    def logging_to(log)
      terminal = $stdout
      @log = log
      $stdout = PrintedText.new(log)
      yield
    ensure
      @log = nil
      $stdout = terminal
    end

    def tables
      connection = ActiveRecord::Base.connection
      (connection.tables - RAILS_OWN_TABLES).sort.index_with do |table|
        connection.select_all("SELECT * FROM #{connection.quote_table_name(table)} ORDER BY rowid").to_a
      end
    end
  end

  listen
end
`;
