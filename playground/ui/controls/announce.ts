/** Has a screen reader say something, in the browsers that can be asked to. */
export function announce(text: string): void {
  const { body } = document;
  if ("ariaNotify" in body && typeof body.ariaNotify === "function") body.ariaNotify(text);
}
