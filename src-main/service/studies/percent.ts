const PERCENT = new Intl.NumberFormat('en-GB', { style: 'percent', maximumSignificantDigits: 2 })
const NEARLY_NONE = 0.0001
const NEARLY_ALL = 0.995

/** "71%" or "0.72%". Only the whole is "100%". */
export function percent(share: number): string {
  if (share > 0 && share < NEARLY_NONE) return 'under 0.01%'
  return share >= NEARLY_ALL && share < 1 ? 'over 99%' : PERCENT.format(share)
}
