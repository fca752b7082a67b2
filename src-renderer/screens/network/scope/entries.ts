// The scope's entries as the operator types and reads them.
import type { PortSpan } from '../../../../src-main/common/port-spans.ts'
import type { RuleEffect, Scope, ScopeRule } from '../../../../src-main/service/network/api.ts'
import { counted, formatDateTime, formatPeriod } from '../../../format.ts'

/** Several entries may be pasted at once. A name may hold spaces, so those part only addresses. */
export function splitEntries(text: string): string[] {
  return text
    .split(/[,;\n]/)
    .flatMap((part) =>
      /^(\s*[\da-f]*[.:][\da-f.:/]+)+\s*$/i.test(part) ? part.split(/\s+/) : [part.trim()],
    )
    .filter(Boolean)
}

export function describePorts({ protocol, from, to }: PortSpan): string {
  const ports = from === to ? `${from}` : `${from}–${to}`
  return protocol ? `${protocol.toUpperCase()} ${ports}` : `Port ${ports}`
}

export function describeWindow({ from, to }: Scope['window']): string {
  if (from === null) return to === null ? 'any time' : `up to ${formatDateTime(to)}`
  return to === null ? `from ${formatDateTime(from)}` : formatPeriod(from, to)
}

/** Empty for a rule that is off. */
export function describeEffect(effects: readonly RuleEffect[], rule: ScopeRule, index = 0): string {
  const effect = effects.find((other) => other.rule === rule && other.index === index)
  if (!effect) return ''
  if (effect.flows === 0) return 'Removes nothing'
  const parts = [
    effect.hosts > 0 && counted(effect.hosts, 'host'),
    effect.links > 0 && counted(effect.links, 'link'),
  ].filter(Boolean)
  return `Removes ${parts.length > 0 ? parts.join(', ') : `${counted(effect.flows, 'flow')}, no links`}`
}
