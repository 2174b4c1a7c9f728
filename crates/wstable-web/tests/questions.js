// The form, the address, and refusals.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { answered, ask, copy, formulas, plain, root, settled, shell } from "./browser.js";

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
  for (const fields of [
    { question: "segment", ideal: "x^2, x*y, y^3", kind: "reg" },
    { question: "dual", ideal: "x*y", bound: "2,3" },
    { question: "lex", hilbert_function: "1,3,4,2" },
    { question: "enumerate", n: 3, colength: 9, part: "1/2", count: 1 },
    { question: "betti", ideal: "Dhc", from: "edges" },
    { question: "show", ideal: "(1,0),(0,1)", from: "points", multiplicities: "2,1" },
    { question: "power", ideal: "{{a,b},{b,c},{a,c}}", from: "edges", k: 2, symbolic: 1 },
    { question: "resolution", ideal: "3,4,5", from: "toric" },
    { question: "fan", gfan: "Q[a,b]\n{{a-b^2},{b^2-a}}" },
  ]) {
    const asked = await answered(fields);
    const printed = shell(`${await copy(asked, "command")} --format json`);
    assert.equal(await copy(asked, "json"), printed);
  }
  const code = await answered({ question: "enumerate", n: 2, colength: 3, list: 1 });
  assert.match(await code.textContent("#answer pre"), /idealList/);
});

test("a refusal points at its place", async () => {
  const page = await answered({ ideal: "R = QQ[x,y];\nI = ideal(x^2, y ? x)" });
  assert.equal(await page.textContent("#answer mark"), "?");
  await page.click("#answer :text('Go to the place')");
  assert.equal(
    await page.locator("#ideal").evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd)),
    "?",
  );
  await page.fill("#ideal", "x, y");
  await page.fill("#weights", "1,2");
  await settled(page);
  assert.match(await page.textContent("#answer"), /^Weights: /);
  const pair = await answered({ ideal: "x, y", other: "x ! y", question: "product" });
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
    await ask(page, link);
    const found = JSON.parse((await copy(page, "json")).split("\n")[0]);
    // What was not exact may be proved now.
    assert.deepEqual(found, { ...found, ...answer, ...(found.exact ? { exact: true } : {}) }, link);
  }
});

test("the settings of an example go with its ideal", async () => {
  const page = await answered();
  await page.locator("#ideal").selectText();
  await page.keyboard.type("x^2 - y^2, x*y");
  await settled(page);
  assert.equal(await plain(page.locator(".about")), "Summary (x^2 - y^2, x*y)");
  await page.fill("#weights", "2,1");
  await page.fill("#ideal", "y^2");
  await settled(page);
  assert.match(await plain(page.locator(".about")), /\(y\^2\), for the weights \(2, 1\)/);
});

test("a refusal has a button for its way out", async () => {
  const page = await answered();
  for (const [fields, label, expected] of [
    [{ ideal: "x^2 - y^2, x*y", question: "radical" }, "Take the initial ideal", "x, y"],
    [{ ideal: "x^2", other: "y^2 - z^2", question: "intersect" }, "Take the initial ideal", "x^2*y^2"],
    [{ ideal: "x + y", closure: 1, question: "initial" }, "Take no closure", "x"],
    [{ ideal: "y^2", question: "borel-gens" }, "Take the closure", "y^2"],
    [{ ideal: "x^2 - y^3", question: "hilbert" }, "Use the degrees (3,2)", "(1 - t^6) / ((1 - t^3)*(1 - t^2))"],
  ]) {
    await ask(page, fields);
    await page.click(`#answer button:text-is("${label}")`);
    await page.waitForSelector("#answer dl");
    assert.ok((await plain(page.locator("#answer dl"))).includes(expected), await plain(page.locator("#answer")));
  }
});

test("a refusal marks the box that is to blame, and names only boxes that are there", async () => {
  const page = await answered();
  for (const [fields, blamed, words] of [
    [{ ideal: "x ! y", other: "x ! y", question: "product" }, "ideal", /^Ideal: line 1/],
    [{ ideal: "x, y", other: "x ! y", question: "product" }, "other", /^Second ideal: line 1/],
    [{ ideal: "x, y", question: "product" }, "other", /^Second ideal: .*no ideal/],
    [{ ideal: "x, y", other: "x + y", question: "intersect" }, "other", /^Second ideal: .*not a monomial/],
    [{ ideal: "QQ[x,y]; ideal(x)", grading: "1,2,3" }, "grading", /^Degrees: /],
    [{ question: "fan" }, "degrees", /needs “Degrees of the equations” or “Number of points” or “Bases from gfan”/],
    [{ question: "fan", degrees: "2,2", points: 3 }, "degrees", /but not both/],
    [{ question: "enumerate", n: 3 }, "hilbert_polynomial", /needs “Hilbert polynomial” or “Colength”/],
    [{ question: "enumerate", colength: 3 }, undefined, /“Number of variables” under More/],
  ]) {
    await ask(page, fields);
    const marked = await page.locator("[aria-invalid]:visible").evaluateAll((all) => all.map((one) => one.name));
    const sentence = await page.textContent(".refusal");
    assert.deepEqual(marked, blamed ? [blamed] : [], sentence);
    assert.match(sentence, words);
    for (const [, label] of sentence.matchAll(/“(.*?)”/g)) {
      assert.ok(await page.locator(`label:visible span:text-is("${label}")`).isVisible(), label);
    }
  }
});

test("a link that was escaped twice gives its ideal, or is refused", async () => {
  const page = await answered("#ideal=x%255E2%252C%2520y%255E3&question=show");
  assert.deepEqual(await formulas(page, "generators"), ["x^2", "y^3"]);
  for (const fragment of ["#ideal=x%255E2,%20y&question=show", "#ideal=x%255e2", "#ideal%3Dx%255E2"]) {
    await ask(page, fragment);
    assert.equal(await page.locator("#answer .refusal").count(), 1, fragment);
  }
});

test("the address has the last edit at once, and a reload has it even if the browser is slow to take it", async () => {
  const page = await answered({ ideal: "x", question: "show" });
  const edit = (text) =>
    page.locator("#ideal").evaluate((box, text) => {
      box.value = text;
      box.dispatchEvent(new Event("input"));
      return location.hash;
    }, text);
  assert.equal(await edit("x^2"), "#ideal=x%5E2&question=show");
  await page.evaluate(() => {
    history.replaceState = () => {};
  });
  await edit("x^3");
  await page.reload();
  await settled(page);
  assert.deepEqual(await formulas(page, "generators"), ["x^3"]);
});
