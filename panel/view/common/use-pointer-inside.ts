import { useState } from 'preact/hooks';

/** For lists that hold their order still while the pointer is over them. */
export function usePointerInside(): [isInside: boolean, handlers: { onPointerMove(): void; onPointerLeave(): void }] {
  const [isInside, setInside] = useState(false);
  return [isInside, { onPointerMove: () => setInside(true), onPointerLeave: () => setInside(false) }];
}
