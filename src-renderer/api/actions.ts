import { computed, reactive, ref } from 'vue'
import { useToasts } from '../stores/toasts.ts'
import { CallFailure, messageOf } from './client.ts'

/** A cancelled job is the operator's own doing, and needs no message. */
export function showFailure(error: unknown): void {
  if (!(error instanceof CallFailure)) console.error(error)
  else if (error.kind === 'cancelled') return
  useToasts().show(messageOf(error), { tone: 'bad' })
}

/** Gives the value, or shows why there is none and gives undefined. Success ends earlier errors. */
export async function attempt<Value>(action: () => Promise<Value>): Promise<Value | undefined> {
  const endErrors = useToasts().supersede()
  try {
    const value = await action()
    endErrors()
    return value
  } catch (error) {
    showFailure(error)
    return undefined
  }
}

export interface Action<Parameters extends unknown[], Value> {
  readonly pending: boolean
  run(...parameters: Parameters): Promise<Value | undefined>
}

/** `attempt`, for a control that shows when it is busy. */
export function useAction<Parameters extends unknown[], Value>(
  action: (...parameters: Parameters) => Promise<Value>,
): Action<Parameters, Value> {
  const running = ref(0)

  async function run(...parameters: Parameters): Promise<Value | undefined> {
    running.value++
    const value = await attempt(() => action(...parameters))
    running.value--
    return value
  }

  return reactive({ pending: computed(() => running.value > 0), run })
}
