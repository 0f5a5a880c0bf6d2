/** Text children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

export function svgElement(
  tag: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: readonly (Node | string)[]
): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, String(value));
  created.append(...children);
  return created;
}

export function dataIn(parent: ParentNode, name: string): unknown {
  return JSON.parse(parent.querySelector(`script[data-name="${name}"]`)?.textContent ?? 'null');
}

export function downloadButton(label: string, fileName: string, text: () => string): HTMLButtonElement {
  const button = element('button', '', label);
  button.addEventListener('click', () => {
    const link = Object.assign(element('a', ''), { href: URL.createObjectURL(new Blob([text()])), download: fileName });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
  return button;
}

/** Fills a section's output now, and again whenever its form changes. */
export function whenChanged(
  section: Element,
  draw: (field: (name: string) => string) => readonly Node[],
  delay: number = 0,
): void {
  const [form, output] = [section.querySelector('form'), section.querySelector('.output')];
  if (!form || !output) return;
  const update = (): void =>
    output.replaceChildren(...draw((name) => (form.elements.namedItem(name) as HTMLInputElement).value.trim()));
  let timer: ReturnType<typeof setTimeout> | undefined;
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(update, delay);
  });
  update();
}
