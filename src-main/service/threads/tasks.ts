/** Everything a worker thread can run. A module is loaded when it is first needed. */
export const TASKS = {
  importFile: async () => (await import('../compute/import-task.ts')).importFile,
  heuristic: async () => (await import('../compute/heuristic-task.ts')).heuristic,
  betweenness: async () => (await import('../compute/betweenness-task.ts')).betweenness,
  search: async () => (await import('../compute/search-task.ts')).search,
  bound: async () => (await import('../compute/bound-task.ts')).bound,
  measure: async () => (await import('../compute/measure-task.ts')).measure,
  reposition: async () => (await import('../compute/moves-task.ts')).reposition,
  rotate: async () => (await import('../compute/moves-task.ts')).rotate,
  layout: async () => (await import('../compute/layout-task.ts')).layout,
  study: async () => (await import('../compute/study-task.ts')).study,
  ensemble: async () => (await import('../compute/ensemble-task.ts')).ensemble,
}
