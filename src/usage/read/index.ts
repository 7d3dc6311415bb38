// A script of its own among the hooks, loaded only when a file that holds commands has changed.
export { findDelegations } from './delegations.ts';
export { readFolder } from './folder.ts';
