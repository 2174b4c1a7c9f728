// Runs every test in the browser that is named: chromium or firefox.

import assert from "node:assert/strict";
import { after, afterEach } from "node:test";
import { close, closePages, faults } from "./browser.js";
import "./answers.js";
import "./copies.js";
import "./engine.js";
import "./pictures.js";
import "./questions.js";

after(close);
afterEach(async () => {
  await closePages();
  assert.deepEqual(faults.splice(0), []);
});
