/** One unit of `work` is this many steps, a step being about one look at one link. */
export const STEPS_PER_WORK = 1e6
/** The clock and the Stop flag are read once in this many steps. */
const STEPS_PER_LOOK = 20_000
/** A forecast starts as if this pace, in steps a millisecond, had been kept up for this long. */
const GUESS = { pace: 100_000, milliseconds: 20 }

/**
 * With `work` the clock is ignored, so that a seed reproduces exactly. A deadline waits for
 * `leastSteps`, so that a busy machine delays an answer a little and does not spoil it.
 */
export type Allowance = { work: number } | { deadline: number; leastSteps?: number }

/** Meters a search or a proof in steps, and says when its work or its time is used up. */
export class Effort {
  private readonly allowance: Allowance
  private readonly stopped: () => boolean
  private readonly started = Date.now()
  /** Shared with all its parts. */
  private readonly meter: { steps: number }
  private readonly first: number
  private nextLook = 0
  private over = false

  constructor(allowance: Allowance, stopped: () => boolean = () => false, meter = { steps: 0 }) {
    this.allowance = allowance
    this.stopped = stopped
    this.meter = meter
    this.first = meter.steps
  }

  get steps(): number {
    return this.meter.steps - this.first
  }

  spend(steps: number): void {
    this.meter.steps += steps
  }

  /** Cheap enough for a hot loop. */
  exhausted(): boolean {
    return this.steps >= this.nextLook ? this.exhaustedNow() : this.over
  }

  exhaustedNow(): boolean {
    this.nextLook = this.steps + STEPS_PER_LOOK
    return (this.over ||= this.stepsLeft() <= 0 || this.stopped())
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

  /** A `share` of what is left, which also ends once `finished` says so. What it leaves stays here. */
  part(share: number, finished: () => boolean = () => false): Effort {
    return new Effort(this.allowanceFor(share), () => this.stopped() || finished(), this.meter)
  }

  private allowanceFor(share: number): Allowance {
    if ('work' in this.allowance) {
      return { work: (share * Math.max(0, this.stepsLeft())) / STEPS_PER_WORK }
    }
    const now = Date.now()
    const { deadline, leastSteps = 0 } = this.allowance
    return { deadline: now + share * (deadline - now), leastSteps: share * leastSteps }
  }
}
