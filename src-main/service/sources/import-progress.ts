import { counted } from '../../common/wording.ts'

const MEGABYTE = 1e6
/** Before this, starting the threads outweighs reading, and a rate would mislead. */
const SETTLING_SECONDS = 0.5

function sizeText(bytes: number): string {
  const [amount, unit] = bytes >= 1e9 ? [bytes / 1e9, 'GB'] : [bytes / MEGABYTE, 'MB']
  return `${amount.toFixed(amount < 10 ? 1 : 0)} ${unit}`
}

function durationText(seconds: number): string {
  if (seconds < 90) return counted(Math.ceil(seconds), 'second')
  if (seconds < 90 * 60) return counted(Math.round(seconds / 60), 'minute')
  return counted(Math.round(seconds / 360) / 10, 'hour')
}

/** "120 MB of 4.0 GB, 310 MB/s, about 13 seconds left". */
export function describeProgress(done: number, total: number, seconds: number): string {
  const amount = done > total ? sizeText(done) : `${sizeText(done)} of ${sizeText(total)}`
  if (seconds < SETTLING_SECONDS || done === 0) return amount
  const rate = done / seconds
  const left = done < total ? `, about ${durationText((total - done) / rate)} left` : ''
  return `${amount}, ${sizeText(rate)}/s${left}`
}
