// Writes the part of the mathematical font that the page uses, with its licence, into the folder that is named.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import subsetFont from "subset-font";

// ASCII, Greek, and both in italics.
const RANGES = [
  [0x20, 0x7e],
  [0x391, 0x3c9],
  [0x1d434, 0x1d467],
  [0x1d6e2, 0x1d71b],
];
const letters = RANGES.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));

const [font, site] = ["node_modules/@fontsource/stix-two-math", process.argv[2]];
const whole = readFileSync(join(font, "files/stix-two-math-latin-400-normal.woff2"));
const used = `${String.fromCodePoint(...letters)}ℎ−↦≥·…`;
writeFileSync(join(site, "math.woff2"), await subsetFont(whole, used, { targetFormat: "woff2" }));
copyFileSync(join(font, "LICENSE"), join(site, "math-font-licence.txt"));
