export const mapApi = {}
