// A browser, and the built site on a loopback port.

import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, firefox } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
const site = join(root, "target/site");
export const files = new Map(readdirSync(site).map((name) => [name, readFileSync(join(site, name))]));

// Like a plain host, it has the page in a folder and knows no type for WebAssembly.
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const server = createServer((request, response) => {
  const name = request.url.replace("/some/folder/", "") || "index.html";
  response.writeHead(files.has(name) ? 200 : 404, {
    "content-type": TYPES[extname(name)] ?? "application/octet-stream",
  });
  response.end(files.get(name));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
export const address = `http://127.0.0.1:${server.address().port}/some/folder/`;

const onPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

export const isFirefox = process.argv[2] === "firefox";

export function launch(...args) {
  if (isFirefox) {
    const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
    const firefoxUserPrefs = { "dom.events.testing.asyncClipboard": true };
    // This channel drives a Firefox as it is released, by WebDriver BiDi. From version 1.65 on, Playwright sends a
    // command that Firefox ESR 153 lacks, which is why it is held back.
    return firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs, args });
  }
  const executablePath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
  return chromium.launch({ executablePath, args });
}
const usual = await launch();

export const PHONE = { viewport: { width: 360, height: 740 } };

/** What went wrong on any page: errors of its scripts, and requests to other hosts. */
export const faults = [];

export function settled(page) {
  return page.waitForSelector('#answer[aria-busy="false"]', { timeout: 120_000 });
}

export function link(fields) {
  return `#${new URLSearchParams(fields).toString().replaceAll("+", "%20")}`;
}

const contexts = [];

/** `before` is a function that runs in the page before its own scripts. */
export async function open(fragment = "", { before, ...options } = {}, browser = usual) {
  const permissions = isFirefox ? [] : ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ permissions, ...options });
  contexts.push(context);
  await (before && context.addInitScript(before));
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  context.on(
    "request",
    (request) => /^(data:|http:\/\/127\.0\.0\.1)/.test(request.url()) || faults.push(request.url()),
  );
  await page.goto(address + fragment);
  return page;
}

export async function answered(fragment, options) {
  const page = await open(typeof fragment === "object" ? link(fragment) : fragment, options);
  await settled(page);
  return page;
}

/** Asks another question of an open page. */
export async function ask(page, fields) {
  await page.evaluate(
    (hash) => {
      location.hash = hash;
      return new Promise((resolve) => addEventListener("hashchange", () => resolve(), { once: true }));
    },
    typeof fields === "object" ? link(fields) : fields,
  );
  await settled(page);
}

export const beside = (page, label) => page.locator(`dt:text-is("${label}") + dd`);

/** The text of the formulas beside a label. */
export function formulas(page, label) {
  return beside(page, label)
    .locator("math")
    .evaluateAll((all) => all.map((one) => one.dataset.source));
}

/** The text of an element, with its formulas as they are typed. */
export function plain(locator) {
  return locator.evaluate((element) => {
    const clone = element.cloneNode(true);
    for (const formula of clone.querySelectorAll("[data-source]")) {
      formula.replaceWith(formula.dataset.source);
    }
    return clone.textContent;
  });
}

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function copy(page, format) {
  await page.evaluate(() => document.getElementById("status").replaceChildren());
  await page.click(`[data-copy="${format}"]`);
  await page.waitForSelector("#status:has-text('Copied')");
  return clipboard(page);
}

/** What a command line prints, with the program that the workspace has built. */
export function shell(line) {
  return execSync(line, { env: { PATH: join(root, "target/debug") + delimiter + process.env.PATH }, encoding: "utf8" });
}

export async function closePages() {
  await Promise.all(contexts.splice(0).map((context) => context.close()));
}

export async function close() {
  await usual.close();
  server.close();
}
