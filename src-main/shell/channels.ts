/** Between the preload script and the main process. */
export const CHANNELS = {
  call: 'chokepoint:call',
  desktop: 'chokepoint:desktop',
  grantDropped: 'chokepoint:grant-dropped',
  event: 'chokepoint:event',
} as const
