export const watchApi = {}
