// The entry point of a test package on the fallback runtime. It carries its own Node.
const { join } = require('node:path')
const { accommodate } = require('./accommodate.cjs')

accommodate(join(process.resourcesPath, 'node'))
require('../../out/main/shell.cjs')
