import type { AnyNode, Identifier } from 'acorn';
import { MAX_LABEL_LENGTH, MINIFIED_LINE_LENGTH } from '../limits.ts';
import type { Code } from '../syntax/code.ts';
import { constantOf, keyOf, methodCall } from '../syntax/nodes.ts';
import type { Expression } from './expression.ts';

/** What the author called the identifier at `offset` of the script, if a source map tells. */
export type OriginalName = (code: Code, offset: number) => string | undefined;

/** These only turn a value into text, so the value names the placeholder. */
const FORMATTERS = new Set(['String', 'stringify', 'encodeURIComponent', 'round', 'q', 'quote', 'b', 'bare']);
const FORMAT_METHODS = new Set(['toString', 'toFixed', 'toISOString', 'toLocaleString', 'join', 'trim']);
const MAX_MINIFIED_NAME_LENGTH = 3;

/** Names a placeholder after its expression: `response.status`. Gives `''` if no name would mean anything. */
export function labelOf({ node: root, code }: Expression, originalName: OriginalName): string {
  function nameOf({ name, start }: Identifier): string {
    const { lines } = code.script;
    const offset = code.base + start;
    const isMinified = lines.lengthOf(lines.placeOf(offset).line) >= MINIFIED_LINE_LENGTH;
    return originalName(code, offset) ?? (isMinified && name.length <= MAX_MINIFIED_NAME_LENGTH ? '' : name);
  }

  function print(node: AnyNode): string {
    switch (node.type) {
      case 'Identifier':
        return nameOf(node);
      case 'ThisExpression':
        return 'this';
      case 'ChainExpression':
        return print(node.expression);
      case 'AwaitExpression':
        return print(node.argument);
      case 'LogicalExpression':
        return print(node.left);
      case 'UnaryExpression':
        return node.operator === 'typeof' ? `typeof ${print(node.argument)}`.replace(/of $/, '') : '';
      case 'MemberExpression': {
        const object = print(node.object);
        if (!node.computed) return object ? `${object}.${keyOf(node)}` : (keyOf(node) ?? '');
        return object && `${object}[${constantOf(node.property) ?? print(node.property)}]`;
      }
      case 'CallExpression': {
        const { receiver, method = '' } = methodCall(node) ?? {};
        if (receiver && FORMAT_METHODS.has(method)) return print(receiver);
        const callee = print(node.callee);
        const [first] = node.arguments;
        if (first && FORMATTERS.has(method || callee)) return print(first);
        return callee && `${callee}(${node.arguments.map(print).filter(Boolean).join(', ')})`;
      }
      default:
        return '';
    }
  }

  const label = print(root);
  return label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH - 1)}…` : label;
}
