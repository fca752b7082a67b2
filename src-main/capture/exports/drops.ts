// A device drops packets by rule, which denies them, and by mishap, which says nothing of the link.

/** Fragmentation needed, a bad checksum or length, a policer, and early detection (RFC 7270). */
const FORWARDING_MISHAPS = [133, 134, 135, 137, 138]
/** Fragmentation needed, no buffer space, early detection, shaping, and too big. */
const SFLOW_MISHAPS = [4, 259, 260, 261, 262]

/** Of IPFIX's forwardingStatus, whose top two bits are 2 for a drop. */
export function isForwardingDenied(status: number): boolean {
  return status >> 6 === 2 && !FORWARDING_MISHAPS.includes(status)
}

export function isDiscardDenied(reason: number): boolean {
  return !SFLOW_MISHAPS.includes(reason)
}
