/** The address, which holds the whole question. */

import type { Fields } from "./messages.js";

/** A browser ignores or refuses changes that come too often. They are tried again after so many milliseconds. */
const RETRY = 500;
const UNWRITTEN = "unwritten";

let timer = 0;

export function fragment(fields: Fields): string {
  const encoded = (value: string): string =>
    encodeURIComponent(value.replace(/\p{Cs}/gu, "\uFFFD")).replaceAll("%2C", ",");
  const pairs = Object.entries(fields).map(([name, value]) => `${name}=${encoded(value)}`);
  return `#${pairs.join("&")}`;
}

/** Mail and chat escape a link again. Then a value has escapes, and none of the signs that need one. */
function unescaped(value: string): string {
  try {
    const isEscaped = /^[\w!'()*,.~%-]*$/.test(value) && /%[0-7][\dA-F]/.test(value);
    return isEscaped ? unescaped(decodeURIComponent(value)) : value;
  } catch {
    return value;
  }
}

/** The keys and values of a fragment, in which `+` is a plus. */
export function pairs(fragment: string): [string, string][] {
  const given = new URLSearchParams(fragment.slice(1).replaceAll("+", "%2B"));
  return [...given].map(([name, value]) => [name, unescaped(value).replace(/\r\n?/g, "\n")]);
}

/** Runs what a browser may forbid. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function writeAddress(fields: Fields): void {
  clearTimeout(timer);
  const { hash } = new URL(fragment(fields), location.href);
  attempt(() => history.replaceState(null, "", hash));
  if (location.hash === hash) {
    attempt(() => sessionStorage.removeItem(UNWRITTEN));
  } else {
    attempt(() => sessionStorage.setItem(UNWRITTEN, JSON.stringify({ [location.hash]: hash })));
    timer = setTimeout(() => writeAddress(fields), RETRY);
  }
}

/** The fragment of the address, or the edit of it that a reload overtook. */
export function readAddress(): string {
  clearTimeout(timer);
  const edit = attempt(() => JSON.parse(sessionStorage.getItem(UNWRITTEN) ?? "")[location.hash]);
  if (edit) {
    attempt(() => history.replaceState(null, "", edit));
  }
  attempt(() => sessionStorage.removeItem(UNWRITTEN));
  return edit ?? location.hash;
}
