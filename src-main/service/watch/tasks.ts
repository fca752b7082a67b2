export const watchTasks = {
  reposition: async () => (await import('./moves-task.ts')).reposition,
  trend: async () => (await import('../../engine/watch/trend.ts')).trendOf,
  rotate: async () => (await import('./moves-task.ts')).rotate,
}
