/** One unit of `work` is this many steps, a step being about one look at one link. */
const STEPS_PER_WORK = 1e6
/** The clock and the Stop flag are read once in this many steps. */
const STEPS_PER_LOOK = 20_000
/** A forecast starts as if this pace, in steps a millisecond, had been kept up for this long. */
const GUESS = { pace: 100_000, milliseconds: 20 }

/**
 * With `work` the clock is ignored, so that a seed reproduces exactly. A deadline waits for
 * `leastSteps`, so that a busy machine delays an answer a little and does not spoil it.
 */
export type Allowance = { work: number } | { deadline: number; leastSteps?: number }

/** Meters a search in steps, and says when its work or its time is used up. */
export class Effort {
  steps = 0
  private readonly allowance: Allowance
  private readonly stopped: () => boolean
  private readonly started = Date.now()
  private nextLook = 0
  private over = false

  constructor(allowance: Allowance, stopped: () => boolean = () => false) {
    this.allowance = allowance
    this.stopped = stopped
  }

  spend(steps: number): void {
    this.steps += steps
  }

  exhausted(): boolean {
    if (!this.over && this.steps >= this.nextLook) {
      this.nextLook = this.steps + STEPS_PER_LOOK
      this.over = this.stepsLeft() <= 0 || this.stopped()
    }
    return this.over
  }

  /** Under a deadline, a forecast from the pace so far. */
  stepsLeft(): number {
    if ('work' in this.allowance) return this.allowance.work * STEPS_PER_WORK - this.steps
    const now = Date.now()
    const pace =
      (this.steps + GUESS.milliseconds * GUESS.pace) / (now - this.started + GUESS.milliseconds)
    const { deadline, leastSteps = 0 } = this.allowance
    return Math.max((deadline - now) * pace, leastSteps - this.steps)
  }

  /** Hands over `share` of what is left, as a meter that also ends once `finished` says so. */
  part(share: number, finished: () => boolean = () => false): Effort {
    const stopped = (): boolean => this.stopped() || finished()
    if ('deadline' in this.allowance) {
      const now = Date.now()
      const deadline = now + share * (this.allowance.deadline - now)
      return new Effort({ deadline, leastSteps: share * (this.allowance.leastSteps ?? 0) }, stopped)
    }
    const steps = share * Math.max(0, this.stepsLeft())
    this.spend(steps)
    return new Effort({ work: steps / STEPS_PER_WORK }, stopped)
  }
}
