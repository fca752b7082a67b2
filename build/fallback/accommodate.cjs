// Everything that the fallback runtime needs in order to pass for a current Electron.
const { utilityProcess } = require('electron')
const { forkOnNode } = require('./fork-on-node.cjs')

/** Its Node 18 cannot load better-sqlite3, so the service runs on the Node 24 at `node`. */
exports.accommodate = (node) => {
  process.getBuiltinModule ??= require
  utilityProcess.fork = (script) => forkOnNode(script, node)
}
