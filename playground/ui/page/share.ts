import { SAFE_LINK_CHARACTERS } from "../../scenario/limits.ts";
import { encodeLink, type SharedScenario } from "../../scenario/link.ts";
import { SECTIONS } from "../../scenario/scenario.ts";
import { copy } from "../controls/clipboard.ts";
import { siteUrl } from "../links.ts";
import type { Work } from "../state/draft-format.ts";
import { showDialog, toast } from "../state/notices.ts";
import { live, showLinkInAddress, work } from "../state/workspace.ts";

export const linkTo = (shared: SharedScenario) => `${siteUrl("playground/")}#${encodeLink(shared)}`;

export function lengthWarning(link: string): string | null {
  if (link.length <= SAFE_LINK_CHARACTERS) return null;
  return `It has ${link.length.toLocaleString("en")} characters, and some chat programs cut links over ${SAFE_LINK_CHARACTERS.toLocaleString("en")}.`;
}

/** With the code that the page shows in blank sections, so that it gives the same result elsewhere. */
export function withSuggestions(current: Work): Work {
  const run = live.latest.peek();
  const scenario = { ...current.scenario, ...run?.suggested };
  const isCurrent = SECTIONS.every((section) => scenario[section] === run?.scenario[section]);
  const fillsBlanks = SECTIONS.every(
    (section) => !current.scenario[section].trim() || current.scenario[section] === scenario[section],
  );
  return isCurrent && fillsBlanks ? { ...current, scenario } : current;
}

export async function share(): Promise<void> {
  if (work.value.fromApp) return showDialog("share");
  const link = linkTo(withSuggestions(work.value));
  showLinkInAddress(new URL(link).hash.slice(1));
  if (!(await copy(link))) return showDialog("share");
  toast.value = { text: `Link copied. ${lengthWarning(link) ?? "It holds all the code and the Rails version."}` };
}
