// The hook scripts reach the YAML library through this module, so that it is bundled once and loaded only on demand.
export { type Document, isMap, isNode, isScalar, parseDocument } from 'yaml';
