/** The lines by which an exported script behaves as a scenario does. The importer knows them, and takes them out. */

/** What `load_defaults` sets in every current version, and bears on deletion. */
export const NEW_APP_SETTINGS = [
  "ActiveRecord::Base.belongs_to_required_by_default = true",
  "ActiveRecord::Base.has_many_inversing = true",
  "ActiveRecord::Base.automatic_scope_inversing = true",
  "ActiveRecord::Base.partial_inserts = false",
  "ActiveRecord::Base.run_commit_callbacks_on_first_saved_instances_in_transaction = false",
  "ActiveRecord::Base.time_zone_aware_attributes = true",
  "ActiveRecord.raise_on_assign_to_attr_readonly = true",
  "ActiveRecord.belongs_to_required_validates_foreign_key = false",
  "ActiveRecord.before_committed_on_all_records = true",
  "ActiveRecord.run_after_transaction_callbacks_in_order_defined = true",
  'Time.zone = "UTC"',
];

export const JOB_SETTINGS = [
  "ActiveJob::Base.queue_adapter = :test",
  "ActiveRecord::Base.destroy_association_async_job = ActiveRecord::DestroyAssociationAsyncJob",
];

export const DATA_CLOCK = "travel_to Time.utc(2025, 1, 1)";
export const RUN_CLOCK = "travel_to Time.utc(2025, 1, 2)";
export const DROP_JOBS = "ActiveJob::Base.queue_adapter.enqueued_jobs.clear";

export const PERFORM_JOBS = [
  "def perform_enqueued_jobs",
  "  jobs = ActiveJob::Base.queue_adapter.enqueued_jobs",
  "  ActiveJob::Base.execute(jobs.shift.stringify_keys) until jobs.empty?",
  "end",
].join("\n");

export const PARAMS_START =
  'params = ActionController::Parameters.new(Rack::Utils.parse_nested_query(<<~\'FORM\'.tr("\\n", "&")))';
export const PARAMS_END = "FORM";

/** Ruby that sets `params` from a scenario's section, indented for the body of a test. */
export function paramsCode(section: string): string {
  const pairs = section
    .split("\n")
    .map((line) => line.replace(/^#\s?/, "").trim())
    .filter((pair) => pair !== "")
    .map((pair) => `  ${pair === PARAMS_END ? `%46${pair.slice(1)}` : pair}`);
  return [PARAMS_START, ...pairs, PARAMS_END].map((line) => `    ${line}`).join("\n");
}
