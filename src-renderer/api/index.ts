export { attempt, showFailure, useAction } from './actions.ts'
export { call, desktop, grantDropped, onEvent } from './client.ts'
export { usePagedQuery, type PagedRows } from './paged-query.ts'
export { useQuery, type Query } from './query.ts'
