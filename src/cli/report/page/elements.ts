type Child = Node | string | false | undefined;

/** The one way into the page. A string becomes a text node, so it can never be markup. */
export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  for (const child of children) if (child) made.append(child);
  return made;
}

export function link(hash: string, className: string, ...children: Child[]): HTMLElement {
  const made = element("a", className, ...children);
  made.setAttribute("href", hash);
  return made;
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element("section", "", element("h2", "", title), ...children);
}

export const numeral = (count: number): string => count.toLocaleString("en");

export const counted = (count: number, noun: string): string => `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Draws a list of any length a part at a time, the next on request. */
export function paged<Item>(className: string, items: Item[], first: number, draw: (item: Item) => Node): HTMLElement {
  const list = element("div", className);
  const more = element("button", "more");
  let shown = 0;
  const extend = (count: number): void => {
    for (const item of items.slice(shown, shown + count)) list.append(draw(item));
    shown += count;
    more.textContent = `Show more (${numeral(items.length - shown)} left)`;
    if (shown >= items.length) more.remove();
  };
  more.addEventListener("click", () => extend(Math.max(first, 200)));
  const whole = element("div", "", list, more);
  extend(first);
  return whole;
}
