// HTML, SVG and XML in which text stays text: whatever is not Markup is escaped.

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\r': '&#13;',
}

/** What XML forbids, and the controls that would reverse the text around a name. */
const UNSHOWABLE = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu

/** One UTF-16 unit as it is written in JSON, such as \u202e. */
export function spelledOut(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
}

export class Markup {
  readonly text: string

  /** Only for text that holds nothing from a file or an operator. */
  constructor(text: string) {
    this.text = text
  }
}

/** `false`, `null` and `undefined` give nothing, so that a part can hang on a condition. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[]

function render(content: Content): string {
  if (content instanceof Markup) return content.text
  if (content === false || content === null || content === undefined) return ''
  if (typeof content === 'object') return content.map(render).join('')
  return String(content)
    .replace(UNSHOWABLE, spelledOut)
    .replace(/[&<>"'\r]/g, (character) => ENTITIES[character])
}

/** A template tag. Values are safe between tags and inside quoted attributes. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, at) => text + render(values[at - 1]) + part))
}
