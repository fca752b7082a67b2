/** Everything a worker thread can run. A module is loaded when it is first needed. */
export const TASKS = {
  measure: async () => (await import('../compute/measure-task.ts')).measure,
}
