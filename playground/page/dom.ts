/** Making and finding elements. Text only ever goes into text nodes, so none can become markup. */

export function find<Found extends HTMLElement = HTMLElement>(selector: string): Found {
  return document.querySelector<Found>(selector)!;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

export function button(
  className: string,
  onClick: () => void,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

/** What stands in backquotes is shown as code. */
export function prose(text: string): (Node | string)[] {
  return text
    .split(/`([^`\n]+)`/)
    .map((part, index) => (index % 2 === 0 ? part : element("code", "", part)));
}

export function placeholder(text: string): HTMLElement {
  return element("p", "placeholder", ...prose(text));
}

/** Such as "2 matches", in the colour of the marks that it counts. Nothing for none. */
export function badge(className: string, count: number, one: string, many = `${one}s`): Node[] {
  const text = `${count} ${count === 1 ? one : many}`;
  return count === 0 ? [] : [element("span", `badge ${className}`, text)];
}
