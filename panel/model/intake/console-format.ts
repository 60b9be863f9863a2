export interface Format {
  /** Literal text around the placeholders. */
  readonly parts: readonly string[];
  /** Which argument fills each placeholder. */
  readonly slots: readonly number[];
  /** How many arguments the format took, styles included. The others follow the message. */
  readonly consumed: number;
}

/** Reads a console format string. A specifier with no argument left stays as typed, as it does in the Console. */
export function parseFormat(format: string, argumentCount: number): Format {
  const parts: string[] = [];
  const slots: number[] = [];
  let part = '';
  let consumed = 0;
  for (const [index, piece] of format.split(/(%[sdifoOc%])/).entries()) {
    const isSpecifier = index % 2 === 1;
    if (isSpecifier && piece === '%%') part += '%';
    else if (!isSpecifier || consumed >= argumentCount) part += piece;
    else if (piece === '%c') consumed++;
    else {
      parts.push(part);
      slots.push(consumed++);
      part = '';
    }
  }
  return { parts: [...parts, part], slots, consumed };
}
