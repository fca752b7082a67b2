import type { Progress } from '../../../src-main/service/plans/api.ts'
import type { Tone } from '../../components/index.ts'

export const PROGRESS: Record<Progress, { label: string; tone: Tone }> = {
  todo: { label: 'To do', tone: 'neutral' },
  underway: { label: 'Under way', tone: 'info' },
  done: { label: 'Done', tone: 'good' },
  blocked: { label: 'Blocked', tone: 'bad' },
}
