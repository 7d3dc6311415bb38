/** A failure that the user can act on. It is printed as its message, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
  readonly where: string;
  readonly fault: string;
  readonly nextStep: string;

  constructor(where: string, fault: string, nextStep: string) {
    super(`${where}: ${fault}\n${nextStep}`);
    this.where = where;
    this.fault = fault;
    this.nextStep = nextStep;
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const SYSTEM_FAULTS: Record<string, string> = {
  EACCES: 'permission denied (EACCES)\nGive yourself access to it and its folder',
  ENOSPC: 'cannot be written, as the disk is full (ENOSPC)\nFree some space',
  EROFS: 'is on a read-only file system (EROFS)\nMake it writable',
};

export function errorMessage(error: unknown): string {
  const { code = '', path } = (error ?? {}) as NodeJS.ErrnoException;
  if (path && SYSTEM_FAULTS[code]) return `${path}: ${SYSTEM_FAULTS[code]}, then try again.`;
  return error instanceof Error ? error.message : String(error);
}
