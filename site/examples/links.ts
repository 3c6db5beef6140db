import { encodeLink } from "../../playground/scenario/link.ts";
import { DEFAULT_VERSION, type RailsVersion, type Scenario } from "../../playground/scenario/scenario.ts";
import { sitePath } from "../../playground/ui/links.ts";

export const playgroundLink = (scenario: Scenario, rails: RailsVersion = DEFAULT_VERSION): string =>
  `${sitePath("playground/")}#${encodeLink({ scenario, rails })}`;

/** The id of an example on its page. */
export const exampleId = (name: string): string => `example-${name.replaceAll("/", "-")}`;
