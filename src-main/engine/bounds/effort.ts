/** Roughly how many arcs a modest machine looks at in a second. */
export const WORK_PER_SECOND = 3e8

interface Meter {
  work: number
  seconds(): number
  stopped(): boolean
}

/** An allowance of seconds. Without a clock it is measured in work, and repeats on any machine. */
export class Effort {
  private readonly meter: Meter
  private readonly until: number

  private constructor(meter: Meter, seconds: number) {
    this.meter = meter
    this.until = meter.seconds() + seconds
  }

  static of(seconds: number, stopped: () => boolean, clock?: () => number): Effort {
    const meter: Meter = {
      work: 0,
      stopped,
      seconds: clock ?? (() => meter.work / WORK_PER_SECOND),
    }
    return new Effort(meter, seconds)
  }

  /** `work` is in arcs looked at, or what takes as long. */
  spend(work: number): void {
    this.meter.work += work
  }

  get workLeft(): number {
    return (this.until - this.meter.seconds()) * WORK_PER_SECOND
  }

  isOver(): boolean {
    return this.meter.seconds() >= this.until || this.meter.stopped()
  }

  /** A share of what is left. What it does not spend stays here. */
  share(fraction: number): Effort {
    return new Effort(this.meter, fraction * (this.until - this.meter.seconds()))
  }
}
