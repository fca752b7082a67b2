export const sourcesTasks = {
  importFile: async () => (await import('./import-task.ts')).importFile,
  importPart: async () => (await import('./import-task.ts')).importPart,
  importParts: async () => (await import('./import-task.ts')).importParts,
}
