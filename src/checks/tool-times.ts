const spent = new Map<string, number>();

export function addToolTime(name: string, ms: number): void {
  spent.set(name, (spent.get(name) ?? 0) + ms);
}

/** How many milliseconds this process has waited for each tool, script and step. Undefined if it has run none. */
export function toolTimes(): Record<string, number> | undefined {
  return spent.size > 0 ? Object.fromEntries([...spent].map(([name, ms]) => [name, Math.round(ms)])) : undefined;
}
