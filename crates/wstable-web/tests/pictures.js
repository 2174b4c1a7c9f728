// The staircase, and the point that sets the weights.

import assert from "node:assert/strict";
import { test } from "node:test";
import { answered, ask, beside, formulas, isFirefox, PHONE, plain, settled } from "./browser.js";

/** The place on the screen at these fractions of the chamber's width and height. */
async function spot(page, across, down) {
  await page.locator("#triangle").scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page
    .locator(".chamber")
    .evaluate((one) => one.getBoundingClientRect().toJSON());
  return [x + across * width, y + down * height];
}

/** Drags the point from the top to the centre, where the weights are (3,2,1). */
async function dragToCentre(page) {
  const [top, centre] = [await spot(page, 0.5, 0.02), await spot(page, 0.5, 2 / 3)];
  await page.mouse.move(...top);
  await page.mouse.down();
  await page.mouse.move(...centre, { steps: 6 });
  await page.mouse.up();
  await settled(page);
  assert.equal(await page.inputValue("#weights"), "3,2,1");
}

test("to move the point redraws the closure, and the address keeps it", async () => {
  const page = await answered({ ideal: "x*y*z^2", question: "closure" });
  const before = await page.innerHTML("#staircase");
  await dragToCentre(page);
  assert.notEqual(await page.innerHTML("#staircase"), before);
  await page.reload();
  await settled(page);
  assert.deepEqual(await formulas(page, "generators"), ["x^3", "x^2*y", "x^2*z", "x*y^2", "x*y*z^2"]);
});

test("to move the point changes the weights, and not the question", async () => {
  const page = await answered({ ideal: "x*y*z^2", question: "is-stable" });
  await dragToCentre(page);
  assert.match(await page.textContent("#answer dl"), /\(3,2,1\)-stable\s*no/);
  await ask(page, { ideal: "x^3, y^3, z^3, x*y*z", question: "lefschetz" });
  await dragToCentre(page);
  assert.equal(await beside(page, "weak Lefschetz property").textContent(), "no");
  assert.equal(await page.isChecked("#closure"), false);
});

test("polynomials keep their grading when the point moves", async () => {
  const page = await answered();
  for (const question of ["summary", "betti", "hilbert"]) {
    await ask(page, { ideal: "x^2 - y*z, x*y - z^2", question });
    await dragToCentre(page);
    assert.equal(await page.locator("#answer .refusal").count(), 0, question);
    assert.equal(await page.inputValue("#grading"), "1,1,1");
  }
});

test("a swipe, another button or a shortcut leaves the weights, and a tap moves them", async () => {
  const page = await answered({ ideal: "x*y*z^2", closure: 1 }, { ...PHONE, hasTouch: !isFirefox });
  const [x, y] = await spot(page, 0.5, 2 / 3);
  await page.locator("#triangle").evaluate((frame) => frame.addEventListener("contextmenu", (e) => e.preventDefault()));
  await page.mouse.click(x, y, { button: "right" });
  const key = { key: "ArrowLeft", altKey: true, cancelable: true };
  assert.ok(
    await page
      .locator("#triangle")
      .evaluate((frame, key) => frame.dispatchEvent(new KeyboardEvent("keydown", key)), key),
  );
  const touch = async (...steps) => {
    for (const [type, rise] of steps) {
      const event = { pointerType: "touch", isPrimary: true, clientX: x + rise / 10, clientY: y + rise };
      await page.dispatchEvent("#triangle", `pointer${type}`, event);
    }
  };
  await touch(["down", 0], ["move", 20], ["move", 60], ["cancel", 60]);
  if (!isFirefox) {
    const [before, protocol] = [await page.evaluate(() => scrollY), await page.context().newCDPSession(page)];
    for (const [step, type] of ["touchStart", "touchMove", "touchMove", "touchMove", "touchEnd"].entries()) {
      await protocol.send("Input.dispatchTouchEvent", { type, touchPoints: step < 4 ? [{ x, y: y + 30 * step }] : [] });
    }
    await page.waitForFunction((before) => scrollY < before, before);
  }
  assert.equal(await page.inputValue("#weights"), "");
  await touch(["down", 0], ["up", 0]);
  assert.notEqual(await page.inputValue("#weights"), "");
});

test("the arrow keys stop at every weight on the segment, in both directions", async () => {
  const page = await answered({ ideal: "y^4", closure: 1 });
  const divisor = (a, b) => (b ? divisor(b, a % b) : a);
  const all = Array.from({ length: 12 }, (_, k) => Array.from({ length: k + 1 }, (_, j) => [k + 1, j + 1])).flat();
  const stops = all.filter(([a, b]) => divisor(a, b) === 1).sort(([a, b], [c, d]) => d * a - b * c);
  const walk = (key) =>
    page.locator("#triangle").evaluate(
      (frame, [key, length]) =>
        Array.from({ length }, () => {
          frame.dispatchEvent(new KeyboardEvent("keydown", { key }));
          return document.getElementById("weights").value;
        }),
      [key, stops.length - 1],
    );
  assert.deepEqual(await walk("ArrowLeft"), stops.slice(1).map(String));
  assert.deepEqual(await walk("ArrowRight"), stops.toReversed().slice(1).map(String));
  await page.press("#triangle", "ArrowLeft");
  assert.equal(await page.inputValue("#weights"), "12,11");
});

test("the pictures are of the result, in its ring, and dim under a refusal", async () => {
  const page = await answered({ ideal: "x^2, y", other: "z^3", question: "intersect" });
  assert.equal(await plain(page.locator("#pictures-title")), "The result of “Intersection”, in K[x, y, z]");
  const drawn = await page.innerHTML("#staircase svg");
  await ask(page, { ideal: "x^2*z^3, y*z^3", question: "show" });
  assert.equal(await page.innerHTML("#staircase svg"), drawn);
  const isDim = () => getComputedStyle(document.getElementById("staircase").parentElement).opacity < 0.5;
  assert.equal(await page.evaluate(isDim), false);
  await page.fill("#ideal", "x ? y");
  await settled(page);
  await page.waitForFunction(isDim);
});

test("no label on a phone is smaller than 11 pixels", async () => {
  const page = await answered("", { viewport: { width: 320, height: 640 } });
  for (const ideal of ["x*y*z^2", "y^4", "x^60*y^20*z^90", "x^5*y^90"]) {
    await ask(page, { ideal, closure: 1, question: "borel-gens" });
    const sizes = await page
      .locator("#pictures text")
      .evaluateAll((all) => all.map((one) => Number.parseFloat(getComputedStyle(one).fontSize) * one.getScreenCTM().a));
    assert.ok(sizes.length >= 3 && sizes.every((size) => size >= 11), `${ideal}: ${sizes}`);
  }
});
