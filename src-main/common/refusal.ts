export type RefusalKind =
  | 'invalid' // The request itself is malformed.
  | 'unreadable' // A file cannot be read or understood.
  | 'storage' // A file cannot be opened or written.
  | 'impossible' // No placement meets the request.
  | 'cancelled'

/** An expected failure. Its message is written for the operator, and is shown without a stack. */
export class Refusal extends Error {
  readonly kind: RefusalKind

  constructor(kind: RefusalKind, message: string) {
    super(message)
    this.name = 'Refusal'
    this.kind = kind
  }
}
