// Does what `electron SCRIPT` does, on the fallback runtime.
const { resolve } = require('node:path')
const { accommodate } = require('./accommodate.cjs')

accommodate(process.env.CHOKEPOINT_NODE)
process.defaultApp = true
require(resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-'))))
