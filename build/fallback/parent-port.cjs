// Gives a child process the `process.parentPort` of a utility process.
const { isMainThread } = require('node:worker_threads')

if (isMainThread) {
  process.parentPort = {
    on: (event, listener) => process.on(event, (data) => listener({ data })),
    postMessage: (message) => process.send(message),
  }
  process.on('disconnect', () => process.exit())
}
