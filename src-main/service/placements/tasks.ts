export const placementsTasks = {
  heuristic: async () => (await import('./heuristic-task.ts')).heuristic,
  betweenness: async () => (await import('./betweenness-task.ts')).betweenness,
  search: async () => (await import('./search-task.ts')).search,
  bound: async () => (await import('./bound-task.ts')).bound,
  measure: async () => (await import('./measure-task.ts')).measure,
  robustSearch: async () => (await import('./forecast-task.ts')).robustSearch,
  model: async () => (await import('./forecast-task.ts')).model,
}
