/** What a desktop leaves in a folder, and the project that may be saved beside its captures. */
const CLUTTER = /(^|\/)(\.[^./]|~\$|__MACOSX(\/|$)|thumbs\.db$|desktop\.ini$)|\.chokepoint(-\w+)?$/i

export function isClutter(name: string): boolean {
  return CLUTTER.test(name)
}
