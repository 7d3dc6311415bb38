import type { FileWrite, Payload, ToolCall } from './types.ts';

export function asNumber(value: unknown): number | undefined {
  return typeof value === 'number' ? value : undefined;
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function shellCall(command: unknown, dialect?: 'powershell'): ToolCall {
  return typeof command === 'string' ? { kind: 'shell', command, dialect } : { kind: 'other' };
}

export function readCall(path: unknown): ToolCall {
  return typeof path === 'string' ? { kind: 'read', path } : { kind: 'other' };
}

export function searchCall(path: unknown, glob: unknown): ToolCall {
  return { kind: 'search', path: asString(path) ?? '.', glob: asString(glob) };
}

export function writeCall(path: unknown, apply?: FileWrite['apply'], original?: FileWrite['original']): ToolCall {
  return typeof path === 'string' ? { kind: 'write', files: [{ path, apply, original }] } : { kind: 'other' };
}

/** The call of a tool that an adapter has no reading of. One whose name matches `mayWrite` is watched all the same. */
export function unreadCall({ tool_name: tool, tool_input: input }: Payload, mayWrite: RegExp): ToolCall {
  return typeof tool === 'string' && mayWrite.test(tool) ? { kind: 'opaque', tool, input } : { kind: 'other' };
}

export function replaceExactly(
  current: string | undefined,
  from: unknown,
  to: unknown,
  everywhere = false,
): string | undefined {
  if (typeof from !== 'string' || typeof to !== 'string') return undefined;
  if (from === '') return to;
  // Agents match against the text with its line ends made plain.
  const plain = current?.includes(from) ? current : current?.replaceAll('\r\n', '\n');
  if (!plain?.includes(from)) return undefined;
  return everywhere ? plain.replaceAll(from, () => to) : plain.replace(from, () => to);
}
