/** Loads Rails and sets it up as `config.load_defaults` does in a new app. */
export const RAILS_RB = `
require "logger"
require "stringio"
require "active_support/all"
require "active_support/testing/time_helpers"
require "active_record"
require "active_job"
require "global_id"
require "action_controller"
require "rack/utils"

Object.autoload(:Minitest, "minitest")

# There is no application here, but pasted models write to its log.
module Rails
  def self.logger = @logger ||= Logger.new(nil)
end

{
  automatic_scope_inversing: true,
  before_committed_on_all_records: true,
  belongs_to_required_by_default: true,
  belongs_to_required_validates_foreign_key: false,
  has_many_inversing: true,
  partial_inserts: false,
  raise_on_assign_to_attr_readonly: true,
  raise_on_missing_required_finder_order_columns: true,
  run_after_transaction_callbacks_in_order_defined: true,
  run_commit_callbacks_on_first_saved_instances_in_transaction: false,
  time_zone_aware_attributes: true,
}.each do |setting, value|
  # Settings move between the module and the class from release to release, and older ones lack some.
  holder = [ActiveRecord, ActiveRecord::Base].find { _1.respond_to?(:"#{setting}=") }
  holder&.public_send(:"#{setting}=", value)
end

ActiveRecord::Base.destroy_association_async_job = ActiveRecord::DestroyAssociationAsyncJob
ActiveRecord::Migration.verbose = false
ActiveJob::Base.logger = Logger.new(nil)
ActiveJob::Base.queue_adapter = :test
Time.zone_default = Time.find_zone!("UTC")
`;
