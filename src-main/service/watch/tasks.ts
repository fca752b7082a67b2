export const watchTasks = {
  reposition: async () => (await import('./moves-task.ts')).reposition,
  rotate: async () => (await import('./moves-task.ts')).rotate,
}
