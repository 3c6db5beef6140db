/** What every record answers to, and what any object may call: none of these is a column. */
const NAMES = new Set(
  `id ids class self itself then tap dup clone freeze frozen inspect hash object_id nil blank present presence send
  public_send try methods method respond_to is_a kind_of instance_of equal eql super binding caller block_given lambda
  proc loop rand sleep raise fail throw catch puts p pp print warn exit private protected public logger params
  save update delete destroy destroyed reload touch transaction lock with_lock valid invalid validate errors attributes
  attribute_names persisted new_record previously_new_record previously_persisted changed changes changed_attributes
  previous_changes saved_changes changes_to_save has_changes_to_save changed_for_autosave readonly association
  mark_for_destruction marked_for_destruction _destroy destroyed_by_association model_name cache_key cache_version
  cache_key_with_version as_json serializable_hash slice values_at pretty_inspect strict_loading signed_id
  restore_attributes clear_changes_information changes_applied validation_context instance_variables singleton_class
  discard undiscard discarded kept restore really_destroy perform_enqueued_jobs`.split(/\s+/),
);

export const isRecordMethod = (stem: string) =>
  NAMES.has(stem) || /^(?:to|assert|refute|broadcast)_|^[^a-z]|\W/.test(stem);

/** The attribute that a dirty-tracking method such as `title_was` or `saved_change_to_title` is about. */
export const trackedAttribute = (stem: string) =>
  stem.replace(
    /^(?:saved_change_to|will_save_change_to)_|_(?:previously_changed|previously_was|previous_change|changed|change|was|before_last_save|in_database|before_type_cast|will_change)$/,
    "",
  );
