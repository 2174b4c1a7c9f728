/** Starts the page, or tells a browser that is too old. It is no module, and keeps to syntax that all browsers read. */

(function start(): void {
  function hasLookbehind(): boolean {
    try {
      // biome-ignore lint/complexity/useRegexLiterals: a literal would stop an old browser before it runs this
      return new RegExp("(?<!a)b").test("b");
    } catch (_error) {
      return false;
    }
  }
  const script = document.createElement("script");
  const answer = document.getElementById("answer");
  if ("WebAssembly" in window && "MathMLElement" in window && "toSorted" in Array.prototype && hasLookbehind()) {
    script.type = "module";
    script.src = "main.js";
    document.head.appendChild(script);
  } else if (answer) {
    answer.textContent =
      "This browser is too old for the page, or has WebAssembly switched off. " +
      "The page needs Safari 16.4, Firefox 115, Chrome 110 or Edge 110, or a later one.";
    answer.setAttribute("aria-busy", "false");
  }
})();
