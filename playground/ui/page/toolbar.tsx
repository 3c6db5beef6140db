import { Icon } from "../controls/icon.tsx";
import { Menu, MenuItem } from "../controls/menu.tsx";
import { preferPlainEditor, prefersPlainEditor, suitsMonaco } from "../editor/editor-choice.ts";
import { sitePath } from "../links.ts";
import { BLANK_WORK, EXAMPLES } from "../state/examples.ts";
import { type Dialog, showDialog } from "../state/notices.ts";
import { focusRequest } from "../state/pointing.ts";
import { openExample, visit, work } from "../state/workspace.ts";
import { share } from "./share.ts";

const EXAMPLE_GROUPS = [...new Set(EXAMPLES.map(({ group }) => group))];

const FIRST_GUIDE = "guides/delete-and-destroy/";

const shows = (name: Dialog) => () => showDialog(name);

export function Toolbar() {
  return (
    <>
      <div class="wgd-toolbar-main">
        <Menu label="Examples">
          <ExampleItems />
        </Menu>
        <Menu label="Your code">
          <MenuItem hint="Models, a bug report, a console session" onChoose={shows("paste")}>
            Paste code or open a file…
          </MenuItem>
          <MenuItem hint="Try any model, and list its risks" onChoose={shows("app")}>
            Open your app…
          </MenuItem>
          <MenuItem hint="Two classes are enough" onChoose={startBlank}>
            Start blank
          </MenuItem>
        </Menu>
        <button type="button" class="wgd-button quiet" onClick={shows("drafts")}>
          Drafts
        </button>
        <a class="wgd-button quiet wgd-toolbar-guides" href={sitePath(FIRST_GUIDE)}>
          Guides
        </a>
        <Menu label="Export" align="end">
          <MenuItem hint="To keep, or for the command line" onChoose={shows("export-file")}>
            Scenario file
          </MenuItem>
          <MenuItem hint="For an issue or an answer" onChoose={shows("export-markdown")}>
            Markdown
          </MenuItem>
          <MenuItem hint="Rails' template, with assertions" onChoose={shows("export-report")}>
            Bug report script
          </MenuItem>
        </Menu>
      </div>
      <div class="wgd-toolbar-end">
        <button type="button" class="wgd-button primary" onClick={share}>
          <Icon name="link" /> Share
        </button>
        <Menu label="Help and settings" iconOnly align="end">
          <a class="wgd-menu-item" href={sitePath(FIRST_GUIDE)}>
            Guides
          </a>
          <a class="wgd-menu-item" href={sitePath("reference/playground/")}>
            The playground's manual
          </a>
          <hr />
          <MenuItem onChoose={switchTheme}>Switch between light and dark</MenuItem>
          {suitsMonaco && (
            <MenuItem onChoose={() => preferPlainEditor(!prefersPlainEditor.value)}>
              {prefersPlainEditor.value ? "Use editors with completion" : "Use plain editors"}
            </MenuItem>
          )}
        </Menu>
      </div>
    </>
  );
}

function ExampleItems() {
  return EXAMPLE_GROUPS.map((group) => (
    <section key={group} aria-label={group}>
      <p class="wgd-label" aria-hidden="true">
        {group}
      </p>
      {EXAMPLES.filter((example) => example.group === group).map((example) => (
        <MenuItem
          key={example.name}
          current={example.work.scenario.comment === work.value.scenario.comment}
          onChoose={() => openExample(example)}
        >
          {example.title}
        </MenuItem>
      ))}
    </section>
  ));
}

function startBlank(): void {
  visit(BLANK_WORK);
  focusRequest.value = { section: "models" };
}

/** Under Starlight's key, so that the guides follow. */
function switchTheme(): void {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "light" ? "dark" : "light";
  try {
    localStorage.setItem("starlight-theme", dataset.theme);
  } catch {
    // Without storage the choice lasts as long as the page.
  }
}
