// How an answer is shown.

import assert from "node:assert/strict";
import { test } from "node:test";
import { answered, ask, beside, copy, formulas, PHONE, plain, settled, shell } from "./browser.js";

test("a link gives formulas, a table and two pictures", async () => {
  const page = await answered("#ideal=x*y*z%5E2&weights=3,2,1&closure=1&question=summary");
  assert.deepEqual(await formulas(page, "Borel generators"), ["x*y*z^2"]);
  assert.deepEqual(await page.locator("#answer .betti thead tr:last-child td").allTextContents(), ["1", "5", "6", "2"]);
  assert.equal(await page.locator("#answer :is(mfrac, .fraction)").count(), 1);
  assert.ok((await page.locator("#staircase polygon").count()) > 0);
  assert.ok(await page.locator("#triangle .region").isVisible());
});

test("every example is answered, on the width of a phone", async () => {
  const page = await answered("", PHONE);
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
  const page = await answered({ ideal: "x", variables: "x,y" });
  const more = { other: "y", degrees: "2,2", values: "2", k: "2" };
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
    const printed = shell(await copy(page, "command"));
    const shown = await plain(page.locator("#answer dl"));
    const squeezed = (text) =>
      text
        .replace(/Betti table|[\s:,]/g, "")
        .replaceAll("−", "-")
        .replaceAll("·", ".");
    // The program names the ring after each ideal of a family, and the page once.
    const family = /^ring.*?ideals|inK\[xy\]/g;
    const [ours, theirs] = [shown, printed]
      .map(squeezed)
      .map((all) => (question === "enumerate" ? all.replace(family, "") : all));
    assert.equal(ours, theirs, question);
  }
});

test("a Betti table folds its empty rows, and one that is cut shows whole columns", async () => {
  const tall = await answered({ ideal: "x^4000000000", question: "betti" });
  assert.deepEqual(await tall.locator(".betti tbody th").allTextContents(), ["0", "⋮", "3999999999"]);
  const powers = Array.from({ length: 16 }, (_, k) => `x_${k + 1}^${2 ** k}`);
  const wide = await answered({ ideal: powers.join(), question: "betti" });
  assert.match(await wide.textContent("#answer"), /goes on/);
  const totals = await wide.locator(".betti thead tr:last-child td").allTextContents();
  const ones = await wide.locator('.betti tbody td:text-is("1")').count();
  assert.ok(totals.length > 2 && ones === totals.reduce((sum, total) => sum + Number(total), 0));
});

test("numbers do not run together, and a coefficient is no denominator", async () => {
  const ranks = await answered({ ideal: "x, y", question: "resolution" });
  assert.equal(await ranks.locator('dt:text-is("ranks") + dd mn, dt:text-is("ranks") + dd mspace').count(), 5);
  const series = await answered({ ideal: "x_1^3", n: 5, question: "hilbert" });
  assert.deepEqual(await series.locator('dt:text-is("Hilbert polynomial") + dd mfrac').allTextContents(), ["12", "32"]);
});

test("markup stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  for (const fields of [{ ideal: markup }, { ideal: `R = QQ[x]; foo(ideal(x), "${markup}")` }, { [markup]: 1 }]) {
    const page = await answered(fields);
    assert.equal(await page.locator("#result img").count(), 0);
    assert.ok((await page.textContent("#answer")).includes("<img src"), JSON.stringify(fields));
  }
});

test("a bar is as wide as its numerator and its denominator, on any screen", async () => {
  const sparse = { ideal: "x^100000, y^100000", question: "hilbert" };
  const minors = { ideal: "R = ZZ/101[x_1..x_12]; minors(2, genericMatrix(R, 3, 4))", question: "hilbert" };
  for (const viewport of [PHONE.viewport, { width: 1280, height: 800 }, { width: 240, height: 600 }]) {
    const page = await answered("", { viewport });
    for (const fields of [minors, sparse]) {
      await ask(page, fields);
      const fractions = await page.locator("#answer :is(mfrac, .fraction)").evaluateAll((all) =>
        all.map((fraction) => {
          const bar = fraction.getBoundingClientRect();
          const signs = [...fraction.querySelectorAll("mi, mn, mo")].map((sign) => sign.getBoundingClientRect());
          return signs.every(({ left, right }) => left >= bar.left - 1 && right <= bar.right + 1);
        }),
      );
      assert.ok(fractions.length > 0 && fractions.every(Boolean), JSON.stringify([viewport, fields]));
    }
    await ask(page, minors);
    const series = beside(page, "Hilbert series").locator(".scrolls");
    assert.ok(await series.evaluate((line) => line.scrollWidth <= line.clientWidth));
  }
});

test("an answer is headed by its ideal, with any closure and weights", async () => {
  const page = await answered({ ideal: "x*y", weights: "2,1", closure: 1, question: "betti" });
  assert.equal(await plain(page.locator(".about")), "Betti table the closure of (x*y), for the weights (2, 1)");
  await ask(page, { ideal: "x*y", other: "y^2", question: "intersect" });
  assert.equal(await plain(page.locator(".about")), "Intersection (x*y) and (y^2)");
});

test("the long lists of a summary wrap between terms, and unfold", async () => {
  // The closure of a degree in each variable has many generators, and a matching has a prime for each choice of ends.
  const matching = Array.from({ length: 8 }, (_, k) => `x_${2 * k + 1}*x_${2 * k + 2}`).join();
  const page = await answered({ ideal: matching, question: "summary" }, PHONE);
  const primes = beside(page, "associated primes");
  assert.doesNotMatch(await page.textContent("#answer"), /wstable|\.\.\./);
  await primes.locator("button").click();
  assert.equal((await plain(primes.locator(".scrolls"))).match(/\(/g).length, 2 ** 8);
  assert.ok(await primes.locator(".scrolls").evaluate((line) => line.scrollWidth <= line.clientWidth));
  const staircase = Array.from({ length: 201 }, (_, k) => `x^${200 - k}*y^${2 * k}`).join();
  await ask(page, { ideal: staircase, question: "summary" });
  await beside(page, "Borel generators").locator("button").click();
  const generators = await formulas(page, "Borel generators");
  assert.ok(generators.length === 201 && generators.every((term) => /^(x(\^\d+)?)?\*?(y\^\d+)?$/.test(term)));
});

test("a wide table scrolls to its last number, and a summary has it whole", async () => {
  const ideal = Array.from({ length: 24 }, (_, k) => `x_${k + 1}^${k < 23 ? 1 : 500}`).join();
  const page = await answered({ ideal, question: "summary" }, PHONE);
  assert.deepEqual(await page.locator(".betti tbody th").allTextContents(), ["0", "⋮", "499"]);
  assert.equal(await page.textContent(".fold"), "498 empty rows");
  const overhang = await page.locator(".scrolls:has(.betti)").evaluate((frame) => {
    const past = () => frame.firstChild.getBoundingClientRect().right - frame.getBoundingClientRect().right;
    const before = past();
    frame.scrollLeft = 1e6;
    return [before > 100, past() <= 1, document.documentElement.scrollWidth <= 360];
  });
  assert.deepEqual(overhang, [true, true, true]);
});
