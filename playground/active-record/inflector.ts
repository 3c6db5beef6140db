/** Active Support's English inflections. No library on npm has the same rules, and table names depend on them. */

type Rule = readonly [pattern: RegExp, replacement: string];

const IRREGULARS = [
  ["zombie", "zombies"],
  ["move", "moves"],
  ["sex", "sexes"],
  ["child", "children"],
  ["man", "men"],
  ["person", "people"],
] as const;

const UNCOUNTABLE =
  /(?<![\p{L}\p{N}_])(?:equipment|information|rice|money|species|series|fish|sheep|jeans|police)\n?$/iu;

/** Either form of an irregular word becomes the wanted one, keeping the case of its first letter. */
const irregularRules = (wanted: 0 | 1): Rule[] =>
  IRREGULARS.flatMap((forms) =>
    forms.map((form): Rule => [new RegExp(`(${form[0]})${form.slice(1)}$`, "im"), `$1${forms[wanted].slice(1)}`]),
  );

/** The first rule that matches wins. */
const PLURALS: Rule[] = [
  ...irregularRules(1),
  [/(quiz)$/im, "$1zes"],
  [/^(ox)(?:en)?$/im, "$1en"],
  [/^([ml])(?:ouse|ice)$/im, "$1ice"],
  [/(matr|vert|ind)(?:ix|ex)$/im, "$1ices"],
  [/(x|ch|ss|sh)$/im, "$1es"],
  [/([^aeiouy]|qu)y$/im, "$1ies"],
  [/(hive)$/im, "$1s"],
  [/(?:([^f])fe|([lr])f)$/im, "$1$2ves"],
  [/sis$/im, "ses"],
  [/([ti])(?:a|um)$/im, "$1a"],
  [/(buffal|tomat)o$/im, "$1oes"],
  [/(bu)s$/im, "$1ses"],
  [/(alias|status)$/im, "$1es"],
  [/(octop|vir)(?:i|us)$/im, "$1i"],
  [/^(ax|test)is$/im, "$1es"],
  [/s?$/im, "s"],
];

const SINGULARS: Rule[] = [
  ...irregularRules(0),
  [/(database)s$/im, "$1"],
  [/(quiz)zes$/im, "$1"],
  [/(matr)ices$/im, "$1ix"],
  [/(vert|ind)ices$/im, "$1ex"],
  [/^(ox)en/im, "$1"],
  [/(alias|status)(?:es)?$/im, "$1"],
  [/(octop|vir)(?:us|i)$/im, "$1us"],
  [/^(a)x[ie]s$/im, "$1xis"],
  [/(cris|test)(?:is|es)$/im, "$1is"],
  [/(shoe)s$/im, "$1"],
  [/(o)es$/im, "$1"],
  [/(bus)(?:es)?$/im, "$1"],
  [/^([ml])ice$/im, "$1ouse"],
  [/(x|ch|ss|sh)es$/im, "$1"],
  [/(m)ovies$/im, "$1ovie"],
  [/(s)eries$/im, "$1eries"],
  [/([^aeiouy]|qu)ies$/im, "$1y"],
  [/([lr])ves$/im, "$1f"],
  [/([th]ive)s$/im, "$1"],
  [/([^f])ves$/im, "$1fe"],
  [/(analy|ba|diagno|parenthe|progno|synop|the)(?:sis|ses)$/im, "$1sis"],
  [/([ti])a$/im, "$1um"],
  [/(n)ews$/im, "$1ews"],
  [/(ss)$/im, "$1"],
  [/s$/im, ""],
];

const MEMO_ENTRIES = 5_000;
const MEMO_WORD_LENGTH = 100;

function memoised(inflect: (word: string) => string): (word: string) => string {
  const known = new Map<string, string>();
  return (word) => {
    let result = known.get(word);
    if (result === undefined) {
      result = inflect(word);
      if (known.size >= MEMO_ENTRIES) known.clear();
      if (word.length <= MEMO_WORD_LENGTH) known.set(word, result);
    }
    return result;
  };
}

function applyRules(word: string, rules: Rule[]): string {
  if (word === "" || UNCOUNTABLE.test(word)) return word;
  const rule = rules.find(([pattern]) => pattern.test(word));
  return rule ? word.replace(...rule) : word;
}

const capitalize = (word: string) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

export const pluralize = memoised((word) => applyRules(word, PLURALS));

export const singularize = memoised((word) => applyRules(word, SINGULARS));

const joinWords = (term: string) =>
  term.replace(/([_/])([a-z\d]*)/gi, (_, mark: string, word: string) => (mark === "/" ? "::" : "") + capitalize(word));

/** @example camelize("admin/blog_post") // "Admin::BlogPost" */
export const camelize = memoised((term) => joinWords(term.replace(/^[a-z\d]*/, capitalize)));

/** @example camelizeLower("blog_post") // "blogPost" */
export const camelizeLower = (term: string) => joinWords(term.replace(/^\w/, (first) => first.toLowerCase()));

/** @example underscore("Admin::HTMLPage") // "admin/html_page" */
export const underscore = memoised((word) =>
  /[A-Z-]|::/.test(word)
    ? word
        .replaceAll("::", "/")
        .replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])|-/g, "_")
        .toLowerCase()
    : word,
);

export interface HumanizeOptions {
  capitalize?: boolean;
  keepIdSuffix?: boolean;
}

/** @example humanize("author_id") // "Author" */
export function humanize(word: string, options: HumanizeOptions = {}): string {
  let result = word.replaceAll("_", " ").replace(/^[\0\t-\r ]+/, "");
  if (!options.keepIdSuffix && word.endsWith("_id")) result = result.replace(/ id$/, "");
  result = result.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  return options.capitalize === false ? result : result.replace(/^\w/, (first) => first.toUpperCase());
}

export const titleize = (word: string, { keepIdSuffix = false }: HumanizeOptions = {}) =>
  humanize(underscore(word), { keepIdSuffix }).replace(/(?<![\p{L}\p{N}_]|\w['’`()])[a-z]/gu, capitalize);

export const tableize = (className: string) => pluralize(underscore(className));

/** @example classify("public.blog_posts") // "BlogPost" */
export const classify = (tableName: string) => camelize(singularize(tableName.slice(tableName.lastIndexOf(".") + 1)));

export function demodulize(path: string): string {
  const separator = path.lastIndexOf("::");
  return separator < 0 ? path : path.slice(separator + 2);
}

/** @example deconstantize("Admin::Post") // "Admin" */
export const deconstantize = (path: string) => path.slice(0, Math.max(path.lastIndexOf("::"), 0));

/** @example foreignKey("Admin::BlogPost") // "blog_post_id" */
export const foreignKey = (className: string) => `${underscore(demodulize(className))}_id`;

export interface SentenceOptions {
  wordsConnector?: string;
  twoWordsConnector?: string;
  lastWordConnector?: string;
}

/** @example toSentence(["a", "b", "c"]) // "a, b, and c" */
export function toSentence(words: readonly string[], options: SentenceOptions = {}): string {
  const { wordsConnector = ", ", twoWordsConnector = " and ", lastWordConnector = ", and " } = options;
  if (words.length <= 2) return words.join(twoWordsConnector);
  return words.slice(0, -1).join(wordsConnector) + lastWordConnector + words.at(-1);
}
