// Does what `electron SCRIPT` does, on the fallback runtime.
const { resolve } = require('node:path')
const { utilityProcess } = require('electron')
const { forkOnNode } = require('./fork-on-node.cjs')

// Its Node cannot load the prebuilt SQLite, and has no zstd, so the service runs on Node 24.
utilityProcess.fork = (script) => forkOnNode(script, process.env.CHOKEPOINT_NODE)
process.defaultApp = true
require(resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-'))))
