/** The kinds of association in the matrix, each as the few lines of Ruby from which its cells' scenarios are made. */

export interface Operation {
  /** The same in every kind that has it, for the filter. */
  id: string;
  /** The call, on a variable named after the owner. */
  code: string;
}

export interface Kind {
  id: string;
  title: string;
  /** The owner's variable; its class is the first of `classes`. */
  owner: string;
  /** The tables of the owner, the join rows and the targets. */
  tables: string[];
  schema: string[];
  /** Each class's associations. The owner's last is the one that takes `dependent:`. */
  classes: Record<string, string[]>;
  data: string[];
  collection: boolean;
  /** `none` stands for no option. */
  dependents: string[];
  operations: Operation[];
}

export const OPERATION_TITLES = {
  "destroy-owner": "destroy the owner",
  "delete-owner": "delete the owner",
  delete: "delete(record)",
  destroy: "destroy(record)",
  delete_all: "delete_all",
  destroy_all: "destroy_all",
  clear: "clear",
  assign: "assign, or set ids",
  build: "build a replacement",
};

const RESTRICTIONS = ["restrict_with_error", "restrict_with_exception"];
const FOR_MANY = ["none", "destroy", "delete_all", "nullify", ...RESTRICTIONS, "destroy_async"];

const onOwner = (owner: string): Operation[] => [
  { id: "destroy-owner", code: `${owner}.destroy` },
  { id: "delete-owner", code: `${owner}.delete` },
];

const onCollection = (owner: string, item: string, model: string): Operation[] => [
  ...onOwner(owner),
  ...["delete", "destroy"].map((id) => ({ id, code: `${owner}.${item}s.${id}(${model}.find(1))` })),
  ...["delete_all", "destroy_all", "clear"].map((id) => ({ id, code: `${owner}.${item}s.${id}` })),
  { id: "assign", code: `${owner}.${item}_ids = [2]` },
];

const table = (name: string, ...parents: string[]) =>
  parents.length === 0
    ? `create_table :${name}`
    : `create_table(:${name}) { |t| ${parents.map((parent) => `t.references :${parent}`).join("; ")} }`;

const TWO_COMMENTS = ["post = Post.create!", "2.times { Comment.create!(post: post) }"];
const TWO_TAGS = ["Post.create!(tags: [Tag.new, Tag.new])"];

export const KINDS: Kind[] = [
  {
    id: "has_many",
    title: "has_many",
    owner: "post",
    tables: ["posts", "comments"],
    schema: [table("posts"), table("comments", "post")],
    classes: { Post: ["has_many :comments"], Comment: ["belongs_to :post, optional: true"] },
    data: TWO_COMMENTS,
    collection: true,
    dependents: FOR_MANY,
    operations: onCollection("post", "comment", "Comment"),
  },
  {
    id: "through",
    title: "has_many :through",
    owner: "post",
    tables: ["posts", "taggings", "tags"],
    schema: [table("posts"), table("tags"), table("taggings", "post", "tag")],
    classes: {
      Post: ["has_many :taggings", "has_many :tags, through: :taggings"],
      Tagging: ["belongs_to :post", "belongs_to :tag, optional: true"],
      Tag: [],
    },
    data: TWO_TAGS,
    collection: true,
    dependents: FOR_MANY,
    operations: onCollection("post", "tag", "Tag"),
  },
  {
    id: "through-has_many",
    title: "has_many :through a has_many",
    owner: "author",
    tables: ["authors", "posts", "comments"],
    schema: [table("authors"), table("posts", "author"), table("comments", "post")],
    classes: {
      Author: ["has_many :posts", "has_many :comments, through: :posts"],
      Post: ["belongs_to :author", "has_many :comments"],
      Comment: ["belongs_to :post"],
    },
    data: ["post = Author.create!.posts.create!", "2.times { Comment.create!(post: post) }"],
    collection: true,
    dependents: FOR_MANY,
    operations: onCollection("author", "comment", "Comment"),
  },
  {
    id: "habtm",
    title: "has_and_belongs_to_many",
    owner: "post",
    tables: ["posts", "posts_tags", "tags"],
    schema: [table("posts"), table("tags"), "create_join_table :posts, :tags"],
    classes: { Post: ["has_and_belongs_to_many :tags"], Tag: [] },
    data: TWO_TAGS,
    collection: true,
    dependents: ["none", "destroy"],
    operations: onCollection("post", "tag", "Tag"),
  },
  {
    id: "has_one",
    title: "has_one",
    owner: "author",
    tables: ["authors", "profiles"],
    schema: [table("authors"), table("profiles", "author")],
    classes: { Author: ["has_one :profile"], Profile: ["belongs_to :author, optional: true"] },
    data: ["Author.create!.create_profile!"],
    collection: false,
    dependents: ["none", "destroy", "delete", "nullify", ...RESTRICTIONS, "destroy_async"],
    operations: [
      ...onOwner("author"),
      { id: "assign", code: "author.profile = nil" },
      { id: "assign", code: "author.profile = Profile.new" },
      { id: "build", code: "author.build_profile" },
    ],
  },
  {
    id: "has_one-through",
    title: "has_one :through",
    owner: "post",
    tables: ["posts", "covers", "images"],
    schema: [table("posts"), table("images"), table("covers", "post", "image")],
    classes: {
      Post: ["has_one :cover", "has_one :image, through: :cover"],
      Cover: ["belongs_to :post", "belongs_to :image"],
      Image: [],
    },
    data: ["Cover.create!(post: Post.new, image: Image.new)"],
    collection: false,
    dependents: ["none", "destroy"],
    operations: [
      ...onOwner("post"),
      { id: "assign", code: "post.image = nil" },
      { id: "assign", code: "post.image = Image.create!" },
    ],
  },
  {
    id: "belongs_to",
    title: "belongs_to",
    owner: "comment",
    tables: ["comments", "posts"],
    schema: [table("posts"), table("comments", "post")],
    classes: { Comment: ["belongs_to :post, optional: true"], Post: [] },
    data: TWO_COMMENTS,
    collection: false,
    dependents: ["none", "destroy", "delete", "destroy_async"],
    operations: [...onOwner("comment"), { id: "assign", code: "comment.update!(post: nil)" }],
  },
];

export function kindNamed(id: string): Kind {
  const kind = KINDS.find((each) => each.id === id);
  if (!kind) throw new Error(`The matrix has no kind of association called ${id}.`);
  return kind;
}
