// The only module that names the parser, so that an upgrade has one place to look.
import { forEachChild, parse, type SyntaxNode } from 'unbash';

export type {
  AndOr,
  Assignment,
  Command,
  For,
  ParameterExpansionPart,
  ParsedScript,
  Pipeline,
  Redirection,
  SyntaxNode,
  While,
  Word,
  WordPart,
} from 'unbash';

export const parseScript: typeof parse = parse;

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}
