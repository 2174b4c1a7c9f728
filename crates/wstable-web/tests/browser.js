// Chromium, and the built site on a loopback port.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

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

const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
export const launch = (...args) =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? candidates.find(existsSync), args });
const usual = await launch();

/** What went wrong on any page: errors of its scripts, and requests to other hosts. */
export const faults = [];

export function settled(page) {
  return page.waitForSelector('#answer[aria-busy="false"]', { timeout: 120_000 });
}

export function link(fields) {
  return `#${new URLSearchParams(fields).toString().replaceAll("+", "%20")}`;
}

export async function open(fragment = "", options = {}, browser = usual) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  await page.goto(address + fragment);
  return page;
}

export async function close() {
  await usual.close();
  server.close();
}
