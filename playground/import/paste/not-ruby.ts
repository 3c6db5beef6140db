/** Tells the lines that stand among pasted Ruby from the Ruby. Many would parse: `I have two models` is three calls. */

const KEYWORDS =
  "alias|and|begin|case|class|def|do|else|elsif|end|ensure|for|if|in|module|next|not|or|rescue|return|then|unless|until|when|while|yield";
const EVERYDAY_CALLS = "assert|refute|puts|print|pp?|raise|throw|include|extend|prepend|private|protected|public";

export const RAISED =
  /^\s*(\S+:in [`'].*: .*\([A-Z][\w:]*\)$|[A-Z][\w:]*(Error|Exception|::Record\w+|::Invalid\w+|::\w+Violation|::StatementInvalid)(: | \().)/;

export const PROSE = "the text around the code";

const KINDS: [what: string, ...patterns: RegExp[]][] = [
  [
    "SQL and log lines",
    /^\s*(D, \[.*?: +)?[\w:# ?]{0,80}\(\d+(\.\d+)?ms\)/,
    /^\s*(SELECT|INSERT INTO|UPDATE|DELETE FROM|SAVEPOINT|RELEASE SAVEPOINT|PRAGMA|CREATE TABLE) +[^\s=]/,
    /^\s*(BEGIN|COMMIT|ROLLBACK|(begin|commit|rollback) transaction)( TRANSACTION)?;?\s*$/,
    /^\s*(↳ |[DIWE], \[\d{4}-|-- \w+\(|-> \d+\.\d+s$|Parameters: \{|Started [A-Z]+ "|Processing by |Completed \d{3} )/,
    /^(Loading \w+ environment|Running via Spring)/,
  ],
  [
    "console output",
    /^\s*(=>|⇒)/,
    RAISED,
    /^\s*(from \S+:\d+|Traceback \(|\d+: from |\S+\.rb:\d+:in )/,
    /^(Run options:|Finished in \d|\d+ runs, \d+ assertions|\s*\d+\) (Failure|Error):|(Failure|Error):$|Expected:? | +Actual: )/,
  ],
  ["shell commands", /^\s*(\S*\$ +[a-z.]|(bundle exec |bin\/)?(rails|rake) (c|console|g|generate|new|db:\w+)( |$))/],
  [
    "marks for left-out code",
    /^\s*[[(<]?(\.+|[…⋮]+|(\. ){2,}\.|etc\.*|snip)[\])>]?\s*(#.*)?$/,
    /^\s*(\.{3}|…) ?[\w ]+(\.{3}|…)?\s*$/,
    /^\s*\/\/ *[\w.…]/,
  ],
  [
    PROSE,
    /^(?!.* = )(?!Class [A-Z])(\d+\. |[*-] )?\p{Lu}[\p{L}'’]*[,:.!]? +[\p{L}\d`"'(]/u,
    new RegExp(`^(?!(${KEYWORDS}|${EVERYDAY_CALLS})\\b)([a-z'’]+,? ){3}(?!(${KEYWORDS})\\b.*[|=(])[a-z\`]`),
    new RegExp(`^(?!(${KEYWORDS}|${EVERYDAY_CALLS})\\b)([a-z'’]+,? )+[a-z'’]+[?.!]+\\s*$`),
    /^((and|but|or|so) \w|(then|when|if|in) ([a-zI'’]+,? ){3})/,
    /^[^\s#][^#"'{(,]*[\p{L}\d)`]:\s*$/u,
    /^(models?|schema|migrations?|console|output|and|or|thanks?|edit|update)[.!]*\s*$/i,
    /^(\*\*\S|[-=_*]{3,}\s*$|<\/?(details|summary|pre|code)>|<!--|https?:\/\/)/,
    /^[^\P{L}\p{Script=Latin}][^=.(]*$/u,
  ],
];

// No sign of these kinds lies further into a line, and a pattern could be slow on a very long one.
const LONGEST_SIGN = 2000;

/** What kind of line this is, in words for a note, or undefined if it may be Ruby. */
export function whatElse(line: string): string | undefined {
  const text = line.slice(0, LONGEST_SIGN).replace(/\p{Zs}/gu, " ");
  if (/^\s*#/.test(text)) return undefined;
  return KINDS.find(([, ...patterns]) => patterns.some((pattern) => pattern.test(text)))?.[0];
}

const PROMPTS = [
  /[\w-]+\([^()]{1,60}\)(:\d+){0,2}[>*"'?]/, // irb(main):001:0>  blog(dev)>
  /\[\d+\] .{1,80}?[>*]+/, // [1] pry(main)>
  /(j?ruby-)?\d+\.\d+[\w.-]* :\d+(:\d+)? ?[?"']?[>*]/, // 3.3.0 :001 >
  /(irb|pry|rails|console|ruby|dev)[\d:.]* ?>|\((byebug|rdbg|Pry|ruby)\)/,
  />{1,3}|\?>/,
];

/** A console's prompt, with the space after it. */
export const PROMPT = new RegExp(`^\\s*(${PROMPTS.map((prompt) => prompt.source).join("|")})(\\s|$)`);
