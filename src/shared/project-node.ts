// When the project's Node is too old for us, templates/old-node.cjs starts us again under a newer one.

/** Makes `process.execPath`, with which the project's tools are started, name the Node that we came from. */
export function adoptProjectNode(): void {
  const path = process.env.HOOKWRIGHT_PROJECT_NODE;
  if (!path) return;
  delete process.env.HOOKWRIGHT_PROJECT_NODE;
  process.execPath = path;
}

/** The Node that runs us. */
export function ownNode(): string {
  return process.argv[0] as string;
}
