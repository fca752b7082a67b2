// Electron's utility process, played by a child process of plain Node.
const { fork } = require('node:child_process')

exports.forkOnNode = (script, execPath) => {
  const child = fork(script, {
    execPath,
    execArgv: ['--require', require.resolve('./parent-port.cjs')],
    serialization: 'advanced',
  })
  // A message to a child that has just died is lost, as in Electron; `exit` follows.
  return Object.assign(child, { postMessage: (message) => child.send(message, () => {}) })
}
