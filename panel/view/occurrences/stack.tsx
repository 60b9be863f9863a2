import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { positionOf, shortPosition } from '../../model/store/stacks.ts';
import type { StackFrame } from '../../model/templates/types.ts';
import { plural } from '../../model/values/text.ts';
import { LinkButton } from '../common/controls.tsx';
import { useRecording, useStore } from '../state/store.ts';

export function FrameLink({ frame }: { frame: StackFrame }): JSX.Element | null {
  const store = useStore();
  const position = positionOf(frame);
  if (!position) return null;
  const title = `${position.url.slice(0, 500)}:${position.line}:${position.column}`;
  if (store.file.value)
    return (
      <span class="muted clip" title={title}>
        {shortPosition(position)}
      </span>
    );
  return (
    <button
      type="button"
      class="link frame-link clip"
      title={title}
      onClick={() => store.host.openSource(position, frame.original && frame.generated)}
    >
      <bdi>{shortPosition(position)}</bdi>
    </button>
  );
}

export function Stack({ stack }: { stack: string }): JSX.Element | null {
  const [showsIgnored, setShowsIgnored] = useState(false);
  const { stacks } = useRecording();
  useEffect(() => stacks.want(stack), [stacks, stack]);
  const { frames } = stacks.read(stack);
  if (frames.length === 0) return null;
  const ignored = frames.every((frame) => frame.ignored) ? 0 : frames.filter((frame) => frame.ignored).length;
  return (
    <ol class="stack" aria-label="Stack" data-testid="stack">
      {frames.map(
        (frame, index) =>
          (showsIgnored || ignored === 0 || !frame.ignored) && (
            <li key={index} class="stack-frame">
              <span class="clip">{frame.functionName || '(anonymous)'}</span> <FrameLink frame={frame} />
            </li>
          ),
      )}
      {ignored > 0 && (
        <li>
          <LinkButton onClick={() => setShowsIgnored(!showsIgnored)}>
            {showsIgnored ? 'Hide' : 'Show'} {plural(ignored, 'ignore-listed frame')}
          </LinkButton>
        </li>
      )}
    </ol>
  );
}
