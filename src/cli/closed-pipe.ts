import { errorCode, errorMessage } from '../shared/errors.ts';
import { writeStream } from '../shared/files.ts';

/**
 * Lets a command go on in silence once its reader has gone, as after `| head`. Ending it there would leave an install
 * half done, and would lose the exit code of a check.
 */
export function tolerateClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', onWriteError);
}

function onWriteError(error: Error): void {
  if (errorCode(error) === 'EPIPE') return;
  process.on('exit', reportLostOutput(error));
}

function reportLostOutput(error: Error): () => void {
  return () => {
    if (process.exitCode === 2) return;
    writeStream(2, `hookwright: the output could not be written: ${errorMessage(error)}\nSend it somewhere else.\n`);
    process.exitCode = 2;
  };
}
