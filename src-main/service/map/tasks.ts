export const mapTasks = {
  layout: async () => (await import('./layout-task.ts')).layout,
}
