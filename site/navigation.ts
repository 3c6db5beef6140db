const pages = (section: string, labels: Record<string, string>) =>
  Object.entries(labels).map(([name, label]) => ({ slug: `${section}/${name}`, label }));

/** The order and the short names of the pages, for the sidebar and the home page. */
export const SIDEBAR = [
  {
    label: "Basics",
    items: pages("guides", { "delete-and-destroy": "delete vs destroy", dependent: "The dependent option" }),
  },
  {
    label: "Many-to-many",
    items: pages("guides", {
      "has-many-through": "has_many :through and HABTM",
      "destroying-far-records": "Destroying the far records",
      "ids-and-assignment": "thing_ids= and assignment",
    }),
  },
  {
    label: "Forms",
    items: pages("guides", {
      "checkbox-forms": "Checkbox forms",
      "nested-attributes": "Nested attributes and _destroy",
    }),
  },
  {
    label: "Callbacks and rules",
    items: pages("guides", {
      callbacks: "Destroy callbacks",
      "refusing-a-deletion": "Refusing a deletion",
      "counter-caches-and-touch": "Counter caches and touch",
    }),
  },
  {
    label: "The database",
    items: pages("guides", {
      "foreign-keys-and-orphans": "Foreign keys and orphans",
      "large-cascades": "Large cascades",
    }),
  },
  { label: "History", items: pages("guides", { history: "From Rails 2.3 to 8.1" }) },
  {
    label: "Reference",
    items: pages("reference", {
      matrix: "The deletion matrix",
      "i-want-to": "I want to…",
      "why-did": "Why did…?",
      "false-claims": "False claims",
      playground: "The playground’s manual",
    }),
  },
];
