// The engine in WebAssembly: its size, its limits and its answers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { answered, files, formulas, isFirefox, launch, link, open, root, settled } from "./browser.js";

const ENDLESS = link({ ideal: "a^9, b^9, c^9, d^9, e^9, f^9, g^9", question: "gin" });

test("it is under 2.5 MB when compressed", () => {
  assert.ok([...files.values()].reduce((sum, file) => sum + gzipSync(file).length, 0) < 2.5e6);
});

test("Stop ends the work, and the page goes on", async () => {
  const page = await open(ENDLESS);
  await page.click("#stop");
  assert.match(await page.textContent("#answer"), /^Stopped/);
  await page.fill("#ideal", "x^2, y^2");
  await settled(page);
  assert.deepEqual(await formulas(page, "generators"), ["x^2", "x*y", "y^3"]);
});

test("typing ends earlier work", async () => {
  const page = await open(ENDLESS);
  await page.waitForSelector("#stop:enabled");
  await page.fill("#ideal", "x+y");
  await settled(page);
  assert.deepEqual(await formulas(page, "generators"), ["x"]);
});

test("an endless list is cut, and a job past the memory is refused", async () => {
  assert.match(await (await answered({ ideal: "x_30^30", question: "closure" })).textContent("#answer"), /goes on/);
  const page = await answered({ ideal: "z^200000000", closure: 1, question: "hilbert" });
  assert.match(await page.textContent("#answer"), /passes the memory limit/);
});

test("a browser with little memory refuses, and the page goes on", {
  skip: isFirefox && "only Chromium has the flag",
}, async (context) => {
  const small = await launch("--js-flags=--wasm-max-mem-pages=256");
  context.after(() => small.close());
  const page = await open(link({ ideal: "z^1000000", closure: 1, question: "hilbert" }), {}, small);
  await settled(page);
  assert.match(await page.textContent("#answer"), /passes the memory limit of this browser; copy the command/);
  await page.fill("#ideal", "z^2");
  await settled(page);
  assert.equal(await page.locator("#answer .refusal").count(), 0);
});

test("32 bits change no answer in the fixtures", async () => {
  const text = ({ text }) => ({ ideal: text });
  const listed = ({ generators, variables }) => ({ ideal: JSON.stringify(generators), n: `${variables}` });
  const checks = [
    ["tables", "betti", text, { question: "betti" }, "betti"],
    ["fields", "gin", text, { question: "gin" }, "generators"],
    ["polynomials", "gin", text, { question: "gin" }, "generators"],
    ["polynomials", "initial_lex", text, { question: "initial", order: "lex" }, "generators"],
    ["monomials", "numerator", text, { question: "hilbert" }, "numerator"],
    ["decompositions", "components", listed, { question: "decompose" }, "components"],
    ["decompositions", "dual", listed, { question: "dual" }, "generators"],
    ["schemes", "tangent", listed, { question: "tangent" }, "tangent_dimension"],
    ["schemes", "reg", listed, { question: "segment", kind: "reg" }, "segment"],
    ["cones", "rays", ({ listed }) => ({ ideal: JSON.stringify(listed) }), { question: "cone" }, "rays"],
    [
      "monomial_tables",
      "table",
      (given) => ({
        ideal: JSON.stringify(given.generators),
        grading: `${given.degrees}`,
        characteristic: `${given.characteristic}`,
      }),
      { question: "betti" },
      "betti",
    ],
  ];
  const page = await answered();
  const plain = (value) => (Array.isArray(value) ? value.map(String).sort() : value);
  for (const [file, key, fields, question, ours] of checks) {
    const all = readFileSync(join(root, `fixtures/${file}.jsonl`), "utf8")
      .trim()
      .split("\n")
      .map(JSON.parse);
    const cases = all
      .filter(({ input, expected }) => key in expected && fields(input).ideal !== "[]")
      .filter((_, at) => at % 2);
    assert.ok(cases.length >= 15, key);
    const replies = await page.evaluate(
      async (jobs) => {
        const { ALL_STEPS, Runner } = await import("./runner.js");
        const [runner, replies] = [new Runner(), []];
        for (const fields of jobs) {
          replies.push(await runner.run({ fields, format: "json", steps: ALL_STEPS, room: 1 << 24 }));
        }
        return replies;
      },
      cases.map(({ input }) => ({ ...fields(input), ...question })),
    );
    cases.forEach(({ input, expected }, at) => {
      assert.equal(replies[at].refusal, undefined, JSON.stringify(input));
      assert.deepEqual(plain(JSON.parse(replies[at].text)[ours]), plain(expected[key]), JSON.stringify(input));
    });
  }
});

test("a browser that is too old is told so", async () => {
  for (const before of [() => delete Array.prototype.toSorted, () => delete window.MathMLElement]) {
    assert.match(await (await answered("", { before })).textContent("#answer"), /Safari 16\.4, Firefox 115/);
  }
});
