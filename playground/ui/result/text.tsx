import type { Headline } from "../../explain/explanation.ts";
import type { SourceRange } from "../../scenario/result.ts";

export type Reveal = (range: SourceRange) => void;

/** A sentence whose code stands between backticks. */
export function Sentence({ text }: { text: string }) {
  return <>{text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? <code key={index}>{piece}</code> : piece))}</>;
}

/** Keeps a number on the line of the word after it. */
function Unbroken({ text }: { text: string }) {
  if (text.includes("`")) return <Sentence text={text} />;
  return (
    <>
      {text.split(/(\d[\d,]* \S{0,16})/).map((piece, index) =>
        index % 2 ? (
          <span key={index} class="wgd-unbroken">
            {piece}
          </span>
        ) : (
          piece
        ),
      )}
    </>
  );
}

export function HeadlineText({ headline }: { headline: Headline }) {
  return (
    <>
      {headline.parts.map(({ text, tone }, index) => (
        <span key={index} data-tone={tone === "plain" ? undefined : tone}>
          <Unbroken text={text} />
        </span>
      ))}
    </>
  );
}

export const placeName = ({ section, line }: SourceRange) => `${section}:${line}`;

/** `models:3`, as a way there if there is an editor to go to. */
export function Place({ at, onReveal }: { at: SourceRange | undefined; onReveal?: Reveal }) {
  if (!at) return null;
  if (!onReveal) return <span class="wgd-place">{placeName(at)}</span>;
  return (
    <button type="button" class="wgd-place" title="Go to this line" onClick={() => onReveal(at)}>
      {placeName(at)}
    </button>
  );
}

export const clipped = (text: string, most: number) => (text.length > most ? `${text.slice(0, most)}…` : text);
