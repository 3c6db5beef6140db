import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

function installedChromium() {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    ...PATH.split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].flatMap((folder) =>
      folder ? [join(folder, "Google/Chrome/Application/chrome.exe")] : [],
    ),
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

/** The build in `@sparticuz/chromium`, with its fonts and the libraries that it links against, which a bare Linux lacks. */
async function packagedChromium() {
  const { default: packaged, inflate } = await import("@sparticuz/chromium");
  const executablePath = await packaged.executablePath();
  const libraries = await inflate(
    fileURLToPath(new URL("../bin/al2023.tar.br", import.meta.resolve("@sparticuz/chromium"))),
  );
  const LD_LIBRARY_PATH = [process.env.LD_LIBRARY_PATH, join(libraries, "lib")].filter(Boolean).join(delimiter);
  const FONTCONFIG_PATH = existsSync("/etc/fonts") ? "/etc/fonts" : join(libraries, "../fonts");
  return { executablePath, env: { FONTCONFIG_PATH, ...process.env, LD_LIBRARY_PATH } };
}

function downloadedChromium() {
  const cli = fileURLToPath(new URL("cli.js", import.meta.resolve("playwright-core")));
  execFileSync(process.execPath, [cli, "install", "--no-shell", "chromium"], { stdio: "inherit" });
  return { executablePath: chromium.executablePath() };
}

/** CHROME_PATH, else an installed Chrome or Chromium, else one that this installs. Throws rather than skips. */
export async function findChromium() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names ${chosen}, which does not exist.`);
  const executablePath = chosen || installedChromium();
  if (executablePath) return { executablePath };
  return process.platform === "linux" && process.arch === "x64" ? packagedChromium() : downloadedChromium();
}

export async function launchChromium() {
  return chromium.launch({ ...(await findChromium()), args: ["--disable-gpu", "--disable-quic"] });
}
