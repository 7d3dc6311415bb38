// Starts hookwright. Node 12 must be able to read this file.
// Generated: "hookwright init" rewrites it.
const [major, minor] = process.versions.node.split('.').map(Number);
if (major * 1000 + minor >= 20012) require('./start');
else require('./old-node').launch(__dirname);
