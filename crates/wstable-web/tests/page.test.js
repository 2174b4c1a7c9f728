// The page in a real browser.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, afterEach, test } from "node:test";
import { gzipSync } from "node:zlib";
import { close, faults, files, launch, link, open, root, settled } from "./browser.js";

after(close);
afterEach(() => assert.deepEqual(faults.splice(0), []));

const EXAMPLE = "#ideal=x*y*z%5E2&weights=3,2,1&closure=1&question=summary";
const ENDLESS = link({ ideal: "a^9, b^9, c^9, d^9, e^9, f^9, g^9", question: "gin" });

async function answered(fragment, options) {
  const page = await open(fragment, options);
  await settled(page);
  return page;
}

/** The text of the formulas beside a label. */
function formulas(page, label) {
  return page.locator(`dt:text-is("${label}") + dd annotation`).allTextContents();
}

async function copy(page, format) {
  await page.evaluate(() => document.getElementById("status").replaceChildren());
  await page.click(`[data-copy="${format}"]`);
  await page.waitForSelector("#status:has-text('Copied')");
  return page.evaluate(() => navigator.clipboard.readText());
}

test("it is under 2.5 MB when compressed", () => {
  assert.ok([...files.values()].reduce((sum, file) => sum + gzipSync(file).length, 0) < 2.5e6);
});

test("a link gives formulas, a table and two pictures", async () => {
  const page = await answered(EXAMPLE);
  assert.deepEqual(await formulas(page, "Borel generators"), ["x*y*z^2"]);
  assert.deepEqual(await page.locator("#answer .betti thead tr:last-child td").allTextContents(), ["1", "5", "6", "2"]);
  assert.equal(await page.locator("#answer mfrac").count(), 1);
  assert.ok(await page.locator("#staircase").evaluate((image) => image.decode().then(() => image.naturalWidth > 0)));
  assert.ok(await page.locator("#triangle .region").isVisible());
});

test("every example is answered, on the width of a phone", async () => {
  const page = await answered("", { viewport: { width: 360, height: 740 } });
  const [examples, answers] = [await page.locator("nav a").all(), new Set()];
  for (const example of examples) {
    await example.click();
    await page.waitForFunction((seen) => !seen.includes(document.getElementById("answer").textContent), [...answers]);
    await settled(page);
    assert.equal(await page.locator("#answer .refusal").count(), 0);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360));
    answers.add(await page.textContent("#answer"));
  }
  assert.ok(examples.length >= 5);
});

test("every question shows all that the program writes for the command line that it gives", async () => {
  const page = await answered(link({ ideal: "x", variables: "x,y" }));
  const PATH = join(root, "target/debug") + delimiter + process.env.PATH;
  const more = { other: "y", degrees: "2,2", values: "2" };
  for (const question of await page.locator("#question option").evaluateAll((all) => all.map((one) => one.value))) {
    await page.selectOption("#question", question);
    more.hilbert_polynomial = question === "lex" ? "" : "3";
    more.ideal = question === "catalan" ? "y^3" : "-- it's a comment\nx^2, x*y, y^3";
    for (const [name, value] of Object.entries(more)) {
      if (await page.isVisible(`[name=${name}]`)) {
        await page.fill(`[name=${name}]`, value);
      }
    }
    await settled(page);
    const printed = execSync(await copy(page, "command"), { env: { PATH }, encoding: "utf8" });
    const shown = await page.locator("#answer").evaluate((answer) => {
      const plain = answer.cloneNode(true);
      for (const formula of plain.querySelectorAll("math")) {
        formula.replaceWith(formula.querySelector("annotation").textContent);
      }
      return plain.textContent;
    });
    const squeezed = (text) =>
      text
        .replace(/Betti table|[\s:]/g, "")
        .replaceAll("−", "-")
        .replaceAll("·", ".");
    // The program names the ring after each ideal of a family, and the page once.
    const family = /^ring.*?ideals|inK\[x,y\]/g;
    const [ours, theirs] = [shown, printed]
      .map(squeezed)
      .map((all) => (question === "enumerate" ? all.replace(family, "") : all));
    assert.equal(ours, theirs, question);
  }
});

test("the form has every command of the table with just its options, and each reaches the engine", async () => {
  const page = await answered();
  const commands = await page.evaluate(async () => (await import("./table.js")).commands);
  assert.ok(commands.length >= 30);
  await page.click("#more summary");
  for (const { name, ideals, options } of commands) {
    await page.selectOption("#question", name);
    const visible = await page.locator("#form [name]:visible").evaluateAll((all) => all.map((one) => one.name));
    const keys = options.map((option) => (option.name === "ideal" ? "name" : option.name));
    assert.deepEqual(visible.sort(), ["question", ...["ideal", "other"].slice(0, ideals), ...keys].sort(), name);
  }
  const PATH = join(root, "target/debug") + delimiter + process.env.PATH;
  for (const fields of [
    { question: "segment", ideal: "x^2, x*y, y^3", kind: "reg" },
    { question: "dual", ideal: "x*y", bound: "2,3" },
    { question: "lex", hilbert_function: "1,3,4,2" },
    { question: "enumerate", n: 3, colength: 9, part: "1/2", count: 1 },
    { question: "fan", gfan: "Q[a,b]\n{{a-b^2},{b^2-a}}" },
  ]) {
    const asked = await answered(link(fields));
    const printed = execSync(`${await copy(asked, "command")} --format json`, { env: { PATH }, encoding: "utf8" });
    assert.equal(await copy(asked, "json"), printed);
  }
  const code = await answered(link({ question: "enumerate", n: 2, colength: 3, list: 1 }));
  assert.match(await code.textContent("#answer pre"), /idealList/);
});

test("a Betti table folds its empty rows, and one that is cut shows whole columns", async () => {
  const tall = await answered(link({ ideal: "x^4000000000", question: "betti" }));
  assert.deepEqual(await tall.locator(".betti tbody th").allTextContents(), ["0", "⋮", "3999999999"]);
  const powers = Array.from({ length: 12 }, (_, k) => `x_${k + 1}^${2 ** k}`);
  const wide = await answered(link({ ideal: powers.join(), question: "betti" }));
  assert.match(await wide.textContent("#answer"), /goes on/);
  const totals = await wide.locator(".betti thead tr:last-child td").allTextContents();
  const ones = await wide.locator('.betti tbody td:text-is("1")').count();
  assert.ok(totals.length > 2 && ones === totals.reduce((sum, total) => sum + Number(total), 0));
});

test("numbers do not run together, and a coefficient is no denominator", async () => {
  const ranks = await answered(link({ ideal: "x, y", question: "resolution" }));
  assert.equal(await ranks.locator('dt:text-is("ranks") + dd mn, dt:text-is("ranks") + dd mspace').count(), 5);
  const series = await answered(link({ ideal: "x_1^3", n: 5, question: "hilbert" }));
  assert.deepEqual(await series.locator('dt:text-is("Hilbert polynomial") + dd mfrac').allTextContents(), ["12", "32"]);
});

test("to move the point redraws the closure, and the address keeps it", async () => {
  const page = await answered(link({ ideal: "x*y*z^2", question: "closure" }));
  const [before, box] = [await page.getAttribute("#staircase", "src"), await page.locator(".chamber").boundingBox()];
  await page.mouse.move(box.x + box.width / 2, box.y + 4);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + (2 * box.height) / 3, { steps: 12 });
  await page.mouse.up();
  await page.waitForURL(/weights=3,2,1&closure=1/);
  await settled(page);
  assert.notEqual(await page.getAttribute("#staircase", "src"), before);
  await page.reload();
  await settled(page);
  assert.deepEqual(await formulas(page, "generators"), ["x^3", "x^2*y", "x^2*z", "x*y^2", "x*y*z^2"]);
});

test("the arrow keys move it too, in two variables as well", async () => {
  const page = await answered(link({ ideal: "y^4", weights: "2,1", closure: 1 }));
  await page.press("#triangle", "ArrowLeft");
  const [first, second] = (await page.inputValue("#weights")).split(",");
  assert.ok(first > 2 * second);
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

test("a refusal points at its place", async () => {
  const page = await answered(link({ ideal: "R = QQ[x,y];\nI = ideal(x^2, y ? x)" }));
  assert.equal(await page.textContent("#answer mark"), "?");
  await page.click("#answer button");
  assert.equal(
    await page.locator("#ideal").evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd)),
    "?",
  );
  await page.fill("#ideal", "x, y");
  await page.fill("#weights", "1,2");
  await settled(page);
  assert.match(await page.textContent("#answer"), /^Weights: /);
  const pair = await answered(link({ ideal: "x, y", other: "x ! y", question: "product" }));
  assert.equal(await pair.textContent("#answer mark"), "!");
});

test("a link that is not understood is refused", async () => {
  for (const extra of ["wieghts=2,1", "question=nothing", "closure=yes", "degrees=2,2", "ideal=y"]) {
    assert.match(await (await answered(`#ideal=x&${extra}`)).textContent("#answer"), /does not understand/, extra);
  }
  assert.deepEqual(await formulas(await answered("#ideal=x+y&question=show"), "generators"), ["x", "y"]);
});

test("the links of version 0.1.2 keep their meaning", async () => {
  const saved = readFileSync(join(root, "crates/wstable-web/tests/saved/3.jsonl"), "utf8").trim().split("\n");
  const page = await answered();
  for (const { link, answer } of saved.map(JSON.parse)) {
    await page.evaluate((hash) => {
      location.hash = hash;
      return new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
    }, link);
    await settled(page);
    const found = JSON.parse((await copy(page, "json")).split("\n")[0]);
    assert.deepEqual(found, { ...found, ...answer }, link);
  }
});

test("markup stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  for (const fields of [{ ideal: markup }, { ideal: `R = QQ[x]; foo(ideal(x), "${markup}")` }, { [markup]: 1 }]) {
    const page = await answered(link(fields));
    assert.equal(await page.locator("#result img").count(), 0);
    assert.ok((await page.textContent("#answer")).includes("<img src"), JSON.stringify(fields));
  }
});

test("an endless list is cut, and a job past the memory is refused", async () => {
  assert.match(
    await (await answered(link({ ideal: "x_30^30", question: "closure" }))).textContent("#answer"),
    /goes on/,
  );
  const page = await answered(link({ ideal: "z^200000000", closure: 1, question: "hilbert" }));
  assert.match(await page.textContent("#answer"), /passes the memory limit/);
});

test("a browser with little memory refuses, and the page goes on", async (context) => {
  const small = await launch("--js-flags=--wasm-max-mem-pages=256");
  context.after(() => small.close());
  const page = await open(link({ ideal: "z^1000000", closure: 1, question: "hilbert" }), {}, small);
  await settled(page);
  assert.match(await page.textContent("#answer"), /passes the memory limit of this browser; ask for less/);
  await page.fill("#ideal", "z^2");
  await settled(page);
  assert.equal(await page.locator("#answer .refusal").count(), 0);
});

test("an answer is copied in each format", async () => {
  const page = await answered(link({ ideal: "y^4", weights: "2,1", question: "closure" }));
  assert.match(await copy(page, "m2"), /I = monomialIdeal\(x\^2, x\*y\^2, y\^4\);/);
  assert.match(await copy(page, "singular"), /wp\(2, 1\)/);
  assert.match(await copy(page, "latex"), /x\^\{2\}, xy\^\{2\}/);
  assert.equal(JSON.parse(await copy(page, "json")).generators.length, 3);
  assert.ok((await copy(page, "link")).endsWith("#ideal=y%5E4&weights=2,1&question=closure"));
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
