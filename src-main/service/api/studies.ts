export const studiesApi = {}
