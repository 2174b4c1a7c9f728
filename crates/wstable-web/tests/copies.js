// What goes to the clipboard.

import assert from "node:assert/strict";
import { test } from "node:test";
import { answered, ask, beside, clipboard, copy, settled, shell } from "./browser.js";

test("an answer is copied in each format", async () => {
  const page = await answered({ ideal: "y^4", weights: "2,1", question: "closure" });
  assert.match(await copy(page, "m2"), /I = monomialIdeal\(x\^2, x\*y\^2, y\^4\);/);
  assert.match(await copy(page, "singular"), /wp\(2, 1\)/);
  assert.match(await copy(page, "latex"), /x\^\{2\}, xy\^\{2\}/);
  assert.equal(JSON.parse(await copy(page, "json")).generators.length, 3);
  assert.ok((await copy(page, "link")).endsWith("#ideal=y%5E4&weights=2,1&question=closure"));
});

test("a copy is the answer on the screen, and is not computed again", async () => {
  const before = () => {
    const post = Worker.prototype.postMessage;
    window.questions = 0;
    Worker.prototype.postMessage = function (job) {
      window.questions += Number(Boolean(job.fields));
      post.call(this, job);
    };
  };
  const page = await answered({ ideal: "a^3, b^3, c^3, d^3, e^3", question: "gin" }, { before });
  // Both happen before the page can hear from its worker.
  await page.evaluate(() => {
    document.querySelector('[data-copy="m2"]').addEventListener("click", () => {
      document.getElementById("ideal").value = "x^2";
      document.getElementById("ideal").dispatchEvent(new Event("input"));
    });
  });
  await page.click('[data-copy="m2"]');
  await settled(page);
  assert.match(await clipboard(page), /a\^3, a\^2\*b/);
  assert.equal(await page.textContent("#status"), "");
  assert.equal(await page.evaluate(() => window.questions), 2);
});

test("a copied command runs, whatever blanks and signs its values have", async () => {
  const page = await answered({ ideal: "-x*y", question: "closure" });
  await page.fill("#weights", " 2, 1 ");
  await settled(page);
  assert.match(shell(await copy(page, "command")), /generators: x\^2, x\*y/);
  await ask(page, { question: "lex", n: "4 ", hilbert_polynomial: "-2+5*t" });
  assert.equal(shell(`${await copy(page, "command")} --format json`), await copy(page, "json"));
});

test("a selected formula is copied as it is typed", async () => {
  const page = await answered({ ideal: "x^2, x*y_1^3", variables: "x,y_1", question: "hilbert" });
  const selected = async (locator) => {
    await locator.evaluate((element) => getSelection().selectAllChildren(element));
    await page.keyboard.press("Control+C");
    return clipboard(page);
  };
  assert.equal(await selected(beside(page, "Hilbert series")), "(1 - t^2 - t^4 + t^5) / (1 - t)^2");
  assert.equal(
    await selected(beside(page, "Hilbert series").locator("mn").first()),
    "(1 - t^2 - t^4 + t^5) / (1 - t)^2",
  );
  await page.selectOption("#question", "show");
  await settled(page);
  assert.equal(await selected(beside(page, "generators")), "x^2, x*y_1^3");
});

test("Greek names are copied as commands of LaTeX", async () => {
  const page = await answered({ ideal: "α*Γ, β1^2, x_λ*Α", variables: "α,β1,Γ,x_λ,Α", question: "show" });
  const expected = String.raw`{\alpha}{\Gamma}, \mathit{{\beta}1}^{2}, x_{{\lambda}}\mathrm{A}`;
  assert.equal(await copy(page, "latex"), `$\\langle ${expected} \\rangle$\n`);
});
