// Electron's utility process, played by a child process of plain Node.
const { fork } = require('node:child_process')

/** Neither process can read inside an archive that only Electron understands. */
const unpacked = (path) => path.replace(/\bapp\.asar\b/, 'app.asar.unpacked')

exports.forkOnNode = (script, execPath) => {
  const child = fork(unpacked(script), {
    execPath,
    execArgv: ['--require', unpacked(require.resolve('./parent-port.cjs'))],
    serialization: 'advanced',
  })
  // A message to a child that has just died is lost, as in Electron; `exit` follows.
  return Object.assign(child, { postMessage: (message) => child.send(message, () => {}) })
}
