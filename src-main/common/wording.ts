const NUMBER = new Intl.NumberFormat('en-GB', { maximumFractionDigits: 6 })

/** "1,200", or with a noun "1 host" and "1,200 hosts". */
export function counted(count: number, noun?: string): string {
  const figure = NUMBER.format(count)
  return noun ? `${figure} ${noun}${count === 1 ? '' : 's'}` : figure
}

/** "a, b and c", or "a, b, c and 4 more". */
export function listed(items: readonly string[], most = 3): string {
  const shown = items.slice(0, most)
  if (items.length > most) shown.push(`${counted(items.length - most)} more`)
  return new Intl.ListFormat('en-GB').format(shown)
}
