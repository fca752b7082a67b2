// What the map says about its marks.
import type { MapMark } from '../../src-main/service/map/api.ts'
import type { HostLabel } from '../../src-main/service/network/api.ts'
import { counted, formatNumber } from '../format.ts'
import type { Look, Scene, Shape } from './shapes.ts'

type Words = Pick<Shape, 'title' | 'detail' | 'caption' | 'inscriptions' | 'naming'>

/** Line lengths to try for a name inside its bubble. */
const LINE_LETTERS = [20, 14, 11, 8]

interface LegendEntry {
  look: Look
  label: string
  meaning: string
}

const LEGEND: LegendEntry[] = [
  {
    look: 'chokepoint',
    label: 'Chokepoint',
    meaning:
      'A host to harden. Its rays stand for links that are not drawn: select it to see them.',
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
    label: 'Shut in',
    meaning:
      'Hosts whose only way out is the chokepoint in their middle. The paper calls them leaves.',
  },
  {
    look: 'folded',
    label: 'Small clusters',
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

/** Breaks at spaces, into lines of at most so many letters where the words allow it. */
function wrapped(text: string, letters: number): string[] {
  return text.match(new RegExp(`\\S.{0,${letters - 1}}(?= |$)|\\S+`, 'gu')) ?? []
}

function describeCluster(mark: MapMark): Words {
  const { clusterName: name, largest } = mark
  const [hosts, figure] = [counted(mark.hosts, 'host'), formatNumber(mark.hosts)]
  const members = mark.members.map(nameOf)
  const named = [
    ...(members.length > 0 ? [[name, ...members]] : []),
    [name, hosts],
    ...LINE_LETTERS.map((letters) => [...wrapped(name, letters), figure]),
  ]
  const size = largest ? `Largest cluster, ${hosts}` : hosts
  return {
    title: name,
    caption: name,
    detail: members.length > 0 ? `${size}: ${members.join(', ')}` : size,
    inscriptions: [...named, [figure]],
    naming: named.length,
  }
}

export function describeMark(mark: MapMark): Words {
  const figure = formatNumber(mark.hosts)
  switch (mark.kind) {
    case 'chokepoint':
      return describeHost(mark, `Chokepoint beside ${counted(mark.joins, 'cluster')}`)
    case 'moreChokepoints': {
      const title = counted(mark.hosts, 'more chokepoint')
      return { title, caption: title, detail: 'The end of the list, too many to draw' }
    }
    case 'leaves':
      return {
        title: `Shut in by ${nameOf(mark)}`,
        detail: describeGathered(mark),
        inscriptions: [[`${figure} shut in`], [figure]],
      }
    case 'folded':
      return {
        title: 'Small clusters',
        detail: describeGathered(mark),
        inscriptions: [[`${figure} hosts in`, 'small clusters'], [figure]],
      }
    case 'cluster':
      return mark.hosts === 1 ? describeHost(mark, 'On its own') : describeCluster(mark)
  }
}
