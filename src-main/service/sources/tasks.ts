export const sourcesTasks = {
  importFile: async () => (await import('./import-task.ts')).importFile,
}
