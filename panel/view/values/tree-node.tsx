import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';

interface TreeNodeProps {
  line: ComponentChildren;
  /** Called only while the node is open. Without it the node is a leaf. */
  content?: (() => ComponentChildren) | undefined;
  actions?: ComponentChildren;
  startsOpen?: boolean;
}

export function TreeNode({ line, content, actions, startsOpen = false }: TreeNodeProps): JSX.Element {
  const [isOpen, setOpen] = useState(startsOpen);
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'ArrowRight' || key === 'ArrowLeft') setOpen(key === 'ArrowRight');
  };
  return (
    <li>
      <div class="tree-line">
        {content ? (
          <button
            type="button"
            class="tree-toggle disclosure"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
            onKeyDown={onKeyDown}
          >
            <span class="clip">{line}</span>
          </button>
        ) : (
          <span class="tree-leaf">{line}</span>
        )}
        {actions}
      </div>
      {isOpen && content && <ul class="tree">{content()}</ul>}
    </li>
  );
}

export function TreeKey({ name, isDim = false }: { name: string | undefined; isDim?: boolean }): JSX.Element | null {
  return name === undefined ? null : <span class={isDim ? 'key dim' : 'key'}>{name}: </span>;
}

export function TreeNote({ children }: { children: ComponentChildren }): JSX.Element {
  return <li class="tree-note muted">{children}</li>;
}
