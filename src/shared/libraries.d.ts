// The parts that we use of libraries that come without types.

declare module 'cross-spawn' {
  export { spawn as default } from 'node:child_process';
}

declare module 'which' {
  const which: { sync(path: string, options: { nothrow: true; pathExt: string }): string | null };
  export default which;
}
