import { render } from "preact";
import { engine } from "../engine-client.ts";
import { Embed } from "./embed.tsx";
import type { MountLiveEmbed } from "./options.ts";

export type { LiveEmbed, LiveEmbedOptions } from "./options.ts";

export const mountLiveEmbed: MountLiveEmbed = (element, options) => {
  void engine.start();
  element.replaceChildren();
  render(<Embed {...options} />, element);
  return { unmount: () => render(null, element) };
};
