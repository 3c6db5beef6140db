import type { RubyParser } from "../../ruby/parser.ts";
import { ImportError } from "../../scenario/text.ts";
import { withoutElisions } from "./elisions.ts";
import { isCode, joinLines, type Line, type Notes } from "./lines.ts";
import { withBareDeclarationsInClasses } from "./models.ts";
import { withClassLinesMended, withMissingEnds, withoutLineNumbers } from "./repairs.ts";
import { type Statement, statementsOf } from "./statements.ts";
import { rubyLines } from "./transcript.ts";
import { plainTypography } from "./typography.ts";

const DEFINES_SOMETHING = /^[ \t]*(class [A-Z]|create_table\b)/m;

const isWholeScript = (block: Line[]) =>
  [/Schema(\[[\d.]+\])?\.define/, /^[ \t]*class .*(Test|TestCase)[ \t]*$/m].every((part) =>
    part.test(joinLines(block)),
  );

/** An issue's other blocks quote its script, or the script's output. */
function withoutQuotations(blocks: Line[][], notes: Notes): Line[][] {
  const script = blocks.find(isWholeScript);
  if (!script) return blocks;
  for (const block of blocks) if (block !== script) notes.setAside("the code beside the bug report script", block);
  return [script];
}

/** The statements in blocks of pasted code. A block that is not Ruby is set aside, unless the rest depends on it. */
export function readSnippets(allBlocks: Line[][], parser: RubyParser, notes: Notes): Statement[] {
  const blocks = withoutQuotations(allBlocks, notes);
  return blocks.flatMap((block) => {
    let lines = plainTypography(rubyLines(withoutLineNumbers(block, notes), parser, notes), parser, notes);
    lines = withMissingEnds(withoutElisions(withClassLinesMended(lines, notes), parser, notes), parser, notes);

    const [mistake] = parser.parse(joinLines(lines)).errors;
    if (mistake && (blocks.length === 1 || DEFINES_SOMETHING.test(joinLines(lines)))) {
      const line = lines[mistake.at.line - 1] ?? lines.at(-1);
      throw new ImportError(`this cannot be read as Ruby: ${mistake.message.replace(/\.?$/, ".")}`, line?.number);
    }
    if (mistake) notes.setAside("a block that is not valid Ruby", lines.filter(isCode));
    const statements = mistake ? [] : withBareDeclarationsInClasses(statementsOf(lines, parser), parser, notes);
    return statements.map((statement, index) => (index === 0 ? { ...statement, spaced: true } : statement));
  });
}
