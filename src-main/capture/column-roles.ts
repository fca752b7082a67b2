// Apart from the schema, so that a thread that only reads a file does not load the validator.
export const COLUMN_ROLES = [
  'client',
  'server',
  'clientPort',
  'serverPort',
  'protocol',
  'first',
  'last',
  'count',
  'bytes',
  'action',
] as const
export type ColumnRole = (typeof COLUMN_ROLES)[number]
