import { EMPTY_SCENARIO, type Scenario } from "../../scenario/scenario.ts";

/** Makes Rails load the files that it loads on first use, so that later scenarios need not each load them again. */
export const WARM_UP: Scenario = {
  ...EMPTY_SCENARIO,
  schema: `
ActiveRecord::Schema.define do
  create_table(:warm_hosts) { |t| t.string :name; t.integer :lock_version, default: 0; t.boolean :on; t.timestamps }
  create_table(:warm_links) { |t| t.references :warm_host, foreign_key: true; t.references :warm_item }
  create_table(:warm_items) { |t| t.references :owner, polymorphic: true; t.string :type; t.integer :state }
  create_join_table :warm_hosts, :warm_items
end`,
  models: `
class WarmHost < ApplicationRecord
  has_many :warm_links, dependent: :destroy, autosave: true
  has_many :linked, through: :warm_links, source: :warm_item
  has_many :owned, as: :owner, class_name: "WarmItem", dependent: :destroy_async
  has_one :warm_link, -> { order(:id) }, dependent: :restrict_with_error
  has_one :warm_item, through: :warm_link
  has_and_belongs_to_many :warm_items
  accepts_nested_attributes_for :warm_links, allow_destroy: true
  validates :name, presence: true, uniqueness: true
  after_commit { puts name }
end
class WarmLink < ApplicationRecord
  belongs_to :warm_host, touch: true
  belongs_to :warm_item
end
class WarmItem < ApplicationRecord
  belongs_to :owner, polymorphic: true, optional: true
  enum :state, [:fresh, :stale]
end`,
  data: `
item = WarmItem.create!
WarmHost.create!(name: "one", linked: [item], owned: [item], warm_items: [item])
WarmItem.insert_all([{ state: 1 }])`,
  params: "# host[linked_ids][]=1",
  run: `
p WarmHost.create.errors.full_messages, WarmHost.includes(:linked).to_a, WarmHost.joins(:warm_links).ids
host = WarmHost.first
host.update!(params.require(:host).permit(linked_ids: []))
pp host.warm_item
host.warm_items.clear
host.linked.delete(WarmItem.first)
host.reload.destroy!
perform_enqueued_jobs
WarmItem.in_batches.delete_all`,
};
