export const reportApi = {}
