// What the map says about its marks.
import type { MapMark } from '../../src-main/service/map/api.ts'
import type { HostLabel } from '../../src-main/service/network/api.ts'
import { counted, formatNumber } from '../format.ts'
import type { Look, Scene, Shape } from './shapes.ts'

type Words = Pick<Shape, 'title' | 'detail' | 'caption' | 'inscriptions'>

interface LegendEntry {
  look: Look
  label: string
  meaning: string
}

const LEGEND: LegendEntry[] = [
  {
    look: 'chokepoint',
    label: 'Chokepoint',
    meaning: 'A host to harden. Select it to see all its links.',
  },
  { look: 'distinct', label: 'Only here', meaning: 'A chokepoint that the other map lacks.' },
  {
    look: 'largest',
    label: 'Largest',
    meaning: 'The largest cluster: the most an intruder reaches.',
  },
  { look: 'cluster', label: 'Cluster', meaning: 'Hosts that reach each other. Bigger holds more.' },
  {
    look: 'leaves',
    label: 'Leaves',
    meaning: 'Hosts whose only way out is the chokepoint in their middle.',
  },
  {
    look: 'folded',
    label: 'Scattered',
    meaning: 'Many separate small clusters, drawn as one bubble.',
  },
  { look: 'jewel', label: 'Jewel', meaning: 'It is a crown jewel, or holds one.' },
]

/** Only what the scene shows. */
export function legendOf({ shapes }: Scene): LegendEntry[] {
  return LEGEND.filter(({ look }) => shapes.some((shape) => shape.look === look))
}

export function nameOf({ host, name }: HostLabel): string {
  return name || host
}

export function describeHost(label: HostLabel, role: string): Words {
  const detail = label.name && label.name !== label.host ? `${role} · ${label.host}` : role
  return { title: nameOf(label), detail, caption: nameOf(label) }
}

function describeGathered({ hosts, clusters, biggest }: MapMark): string {
  if (biggest === 1) return `${counted(hosts, 'host')}, each on its own`
  if (clusters === 1) return `One cluster of ${counted(hosts, 'host')}`
  return `${counted(hosts, 'host')} in ${counted(clusters, 'cluster')} of up to ${formatNumber(biggest)}`
}

function describeCluster(mark: MapMark): Words {
  const hosts = counted(mark.hosts, 'host')
  const names = mark.members.map(nameOf)
  return {
    title: mark.largest ? 'Largest cluster' : 'Cluster',
    detail: names.length > 0 ? names.join(', ') : `${hosts} around ${nameOf(mark)}`,
    inscriptions: [
      ...(names.length > 0 ? [[hosts, ...names]] : []),
      ...(mark.largest ? [[hosts, 'largest cluster'], [hosts]] : []),
      [formatNumber(mark.hosts)],
    ],
  }
}

export function describeMark(mark: MapMark): Words {
  const figure = formatNumber(mark.hosts)
  switch (mark.kind) {
    case 'chokepoint':
      return describeHost(mark, 'Chokepoint')
    case 'moreChokepoints': {
      const title = counted(mark.hosts, 'more chokepoint')
      return { title, caption: title, detail: 'The end of the list, too many to draw' }
    }
    case 'leaves':
      return {
        title: `Leaves of ${nameOf(mark)}`,
        detail: describeGathered(mark),
        inscriptions: [[counted(mark.hosts, 'leaf', 'leaves')], [figure]],
      }
    case 'folded':
      return {
        title: 'Scattered hosts',
        detail: describeGathered(mark),
        inscriptions: [[figure, 'scattered hosts'], [figure, 'scattered'], [figure]],
      }
    case 'cluster':
      return mark.hosts === 1 ? describeHost(mark, 'On its own') : describeCluster(mark)
  }
}
