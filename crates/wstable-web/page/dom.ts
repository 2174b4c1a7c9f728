/** Elements. Strings become text, and never markup. */

export type Content = Node | string;

function maker(namespace: string) {
  return (tag: string, attributes: Record<string, string | number> = {}, ...content: Content[]): Element => {
    const element = document.createElementNS(`http://www.w3.org/${namespace}`, tag);
    for (const [name, value] of Object.entries(attributes)) {
      element.setAttribute(name, String(value));
    }
    element.append(...content);
    return element;
  };
}

export const html = maker("1999/xhtml");
export const math = maker("1998/Math/MathML");
export const svg = maker("2000/svg");

/** The element of `index.html` with this id. */
export function part<T extends Element = HTMLElement>(id: string): T {
  const element: Element | null = document.getElementById(id);
  if (!element) {
    throw new Error(`the page has no #${id}`);
  }
  return element as T;
}

export function button(label: string, press: () => void): Element {
  const element = html("button", { type: "button" }, label);
  element.addEventListener("click", press);
  return element;
}
