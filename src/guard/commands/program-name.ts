/** The bare name of a program, also when it is written as `/usr/bin/git`, `git.exe` or `rimraf@5`. */
export function programName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  // A shell knows its builtins in one spelling only. `CD` is at best a program, which leaves the shell where it is.
  if (/^(?:cd|pushd|popd)$/i.test(name)) return name;
  return name.toLowerCase().replace(/\.(?:exe|cmd)$|(?<=.)@[\w.^~-]*$/, '');
}
