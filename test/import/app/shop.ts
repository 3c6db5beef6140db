/** A small app with the habits of real ones: concerns in odd places, namespaces, gems and dead code. */
export const SHOP = {
  "db/schema.rb": `ActiveRecord::Schema[8.0].define(version: 1) do
  enable_extension "plpgsql"
  add_partitions "events"
  create_table "users", id: :uuid, default: -> { "gen_random_uuid()" } do |t|
    t.string "email", null: false
    t.string "type"
    t.text "about"
    t.index ["email"], unique: true
  end
  create_table "orders" do |t|
    t.uuid "user_id", null: false
    t.integer "lines_count", default: 0, null: false
    t.datetime "discarded_at"
  end
  create_table "order_lines" do |t|
    t.bigint "order_id", null: false
    t.bigint "product_id", null: false
    t.index ["order_id", "product_id"], unique: true
  end
  create_table("products") { |t| t.string "name", null: false }
  create_table("billing_cards") { |t| t.uuid "user_id"; t.date "expires_on", null: false }
  create_table("notes") { |t| t.string "subject_type", null: false; t.string "subject_id", null: false }
  create_table("pages") { |t| t.string "title" }
  add_foreign_key "orders", "users"
  add_foreign_key "order_lines", "orders"
  add_foreign_key "order_lines", "products"
end
`,
  "app/models/admin.rb": "class Admin < User\nend\n",
  "app/models/application_record.rb": `class ApplicationRecord < ActiveRecord::Base
  primary_abstract_class

  def self.noted
    has_many :notes, as: :subject, dependent: :delete_all
  end
end
`,
  "app/models/billing.rb": 'module Billing\n  def self.table_name_prefix = "billing_"\nend\n',
  "app/models/billing/card.rb": "class Billing::Card < ApplicationRecord\n  belongs_to :user, optional: true\nend\n",
  "app/models/broken.rb": "class Broken < ApplicationRecord\n  def oops\nend\n",
  "app/models/current.rb": "class Current < ActiveSupport::CurrentAttributes\n  attribute :user\nend\n",
  "app/models/note.rb": "class Note < ApplicationRecord\n  belongs_to :subject, polymorphic: true\nend\n",
  "app/models/order.rb": `class Order < ApplicationRecord
  include Discard::Model
  default_scope { kept }
  belongs_to :user
  has_many :lines, dependent: :destroy
  enum :state, Workflow::STATES
  validates :code, format: { with: Patterns::CODE }
end
`,
  "app/models/order/line.rb": `class Order
  class Line < ApplicationRecord
    belongs_to :order, counter_cache: :lines_count
    belongs_to :product
  end
end
`,
  "app/models/page.rb": "class Page < ApplicationRecord\nend\n",
  "app/models/product.rb":
    'class Product < ApplicationRecord\n  # Å € 😀\n  has_many :lines, class_name: "Order::Line"\nend\n',
  "app/models/user.rb": `class User < ApplicationRecord
  include Paying
  noted
  after_destroy :say_goodbye

  def secret_formula = 42

  private
    def say_goodbye
      UserMailer.goodbye(email, <<~TEXT).deliver_later
        Goodbye
      TEXT
    end
end
`,
  "app/models/user/paying.rb": `module User::Paying
  extend ActiveSupport::Concern

  included do
    with_options inverse_of: :user do |owner|
      owner.has_many :orders, dependent: :destroy
      owner.has_many :cards, class_name: "Billing::Card", dependent: :nullify
    end
  end
end
`,
};

export const filesOf = (texts, folder = "") =>
  Object.entries(texts).map(([path, text]) => ({ path: folder + path, text }));
