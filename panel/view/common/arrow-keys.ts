/** Up and Down move the focus among the elements that match `selector`. */
export function moveFocusByArrows(event: KeyboardEvent, selector: string): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(selector)];
  const index = items.indexOf(event.target as HTMLElement);
  if (!step || index < 0) return;
  event.preventDefault();
  items[index + step]?.focus();
}
