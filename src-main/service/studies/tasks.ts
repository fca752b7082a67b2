export const studiesTasks = {
  study: async () => (await import('./study-task.ts')).study,
  ensemble: async () => (await import('./ensemble-task.ts')).ensemble,
}
