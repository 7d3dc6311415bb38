import { expect, test } from 'vitest';
import { foldersOf } from '../../../src/project/folders.ts';
import { workspaceMembers } from '../../../src/project/workspaces.ts';
import { fuzz } from '../../support/fuzz.ts';

const folderOf = (files) =>
  foldersOf({ list: (path) => (path ? [] : Object.keys(files)), read: (name) => files[name] });

test('any pnpm-workspace.yaml gives a list of packages', () => {
  fuzz(['packages:', '- ', 'apps', '**', '..'], (text) => {
    expect(workspaceMembers(folderOf({ 'pnpm-workspace.yaml': `packages:${text}` }), '')).toEqual([]);
  });
});
