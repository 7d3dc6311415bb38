import { LOCKFILES } from '../shared/package-manager.ts';
import { nameOf } from '../shared/paths.ts';

export const HEADER_BYTES = 2048;

const GENERATED_NAME = /\.(?:gen|generated)\.\w+$|\.pb\.go$|_pb2(?:_grpc)?\.pyi?$|\.min\.(?:js|css)$/;
const OTHER_LOCKFILE = /\.lock(?:\.json|\.ya?ml)?$|-lock\.(?:json|ya?ml)$|^pylock\.(?:\w+\.)?toml$/;
const COMMENT_LINE = /^(?:\/\/|\/?\*|#|--|<!--|;|"""|\s|$)/;
const GENERATED_MARK =
  /^\W*@generated\b|^\W*(?:this (?:file|code) (?:is|was|has been) )?(?:auto-?|automatically )generated\b(?! (?:ids?|keys?|values?)\b)/im;
const DO_NOT_EDIT = /\bdo not (?:manually |directly )?(?:edit|modify)\b/i;

export function isLockfile(path: string): boolean {
  return Object.hasOwn(LOCKFILES, nameOf(path)) || OTHER_LOCKFILE.test(nameOf(path));
}

/** Whether a program wrote this file, going by its name and by the comment with which its text starts. */
export function looksGenerated(path: string, start: string): boolean {
  if (GENERATED_NAME.test(path)) return true;
  // In Markdown, `#` and `*` open prose, which may well talk about generated code.
  const comment = /\.mdx?$/.test(path) ? /^(?:<!--|\s|$)/ : COMMENT_LINE;
  const lines = start.split('\n');
  const firstCode = lines.findIndex((line) => !comment.test(line));
  const header = (firstCode === -1 ? lines : lines.slice(0, firstCode)).join('\n');
  return GENERATED_MARK.test(header) || (/generated\b/i.test(header) && DO_NOT_EDIT.test(header));
}
