// One map's data and what is chosen on it.
import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { MapView, OpenedMark } from '../../src-main/service/map/api.ts'
import type { Topic } from '../../src-main/service/runtime/messages.ts'
import type { PlacementRef, Reach } from '../../src-main/service/placements/api.ts'
import { useQuery, type Query } from '../api/index.ts'
import { buildScene, stretch } from './scene.ts'
import type { Scene, Shape } from './shapes.ts'

const TOPICS: Record<PlacementRef['kind'], Topic[]> = {
  plan: ['plans'],
  method: ['comparison'],
  none: ['network'],
}
/** The most hosts of a path that an open bubble must show. */
const MOST_INCLUDED = 100

interface MapSubject {
  placement: PlacementRef
  /** Hosts in order, to draw as an intruder's path. */
  path: readonly string[]
  /** Chokepoints that the map beside this one lacks. */
  distinct: readonly string[]
  /** The pane's width over its height. */
  aspect: number
}

interface MapState {
  drawing: Query<MapView>
  scene: ComputedRef<Scene | null>
  selected: ComputedRef<Shape | undefined>
  /** Of the selected host. */
  reach: ComputedRef<Reach | undefined>
  openedId: Ref<string | null>
  opened: ComputedRef<OpenedMark | null>
  select(shape: Shape | undefined): void
}

/** Keeps the same object while an answer is the same, so that the map is not painted again. */
function steady<Value>(read: () => Value): Readonly<Ref<Value>> {
  const value = shallowRef(read())
  watch(
    () => JSON.stringify(read()),
    () => (value.value = read()),
  )
  return value
}

export function useMap(subject: () => MapSubject, host: Ref<string | null>): MapState {
  const placement = computed(() => subject().placement)
  const path = computed(() => subject().path)
  const topics = TOPICS[placement.value.kind]
  const selectedMark = ref<string | null>(null)
  const openedId = ref<string | null>(null)
  /** Hosts asked for while their bubble is open, but not among those that it shows by itself. */
  const including = shallowRef<string[]>([])
  const wanted = computed(() => [...(host.value === null ? [] : [host.value]), ...path.value])

  const drawing = useQuery('map.draw', () => ({ placement: placement.value }), topics)
  const located = useQuery(
    'map.locate',
    () => (wanted.value.length > 0 ? { placement: placement.value, hosts: wanted.value } : null),
    topics,
  )
  const inside = useQuery(
    'map.open',
    () =>
      openedId.value === null
        ? null
        : { placement: placement.value, mark: openedId.value, including: including.value },
    topics,
  )
  const selectedHost = computed(() => located.data?.find((it) => it.host === host.value) ?? null)
  const reach = useQuery(
    'placement.reach',
    () => selectedHost.value && { placement: placement.value, host: selectedHost.value.host },
    topics,
  )

  const view = steady(() => drawing.data)
  const opened = computed(() => (inside.data?.id === openedId.value && inside.data) || null)
  const choices = steady(() => ({
    opened: opened.value,
    aspect: subject().aspect,
    selectedMark: selectedMark.value,
    selectedHost: selectedHost.value,
    distinct: subject().distinct,
    border: reach.data?.border.map((label) => label.host) ?? [],
    path: path.value.flatMap((step) => located.data?.find((it) => it.host === step) ?? []),
  }))
  const scene = computed(() => {
    if (!view.value) return null
    const { distinct, border, aspect, ...rest } = choices.value
    return buildScene({
      ...rest,
      view: stretch(view.value, aspect),
      distinct: new Set(distinct),
      border: new Set(border),
    })
  })
  const selected = computed(() =>
    scene.value?.shapes.find((shape) =>
      host.value === null ? shape.id === selectedMark.value : shape.host === host.value,
    ),
  )

  watch(host, (chosen) => chosen !== null && (selectedMark.value = null))
  watch(
    () => JSON.stringify(placement.value),
    () => {
      openedId.value = selectedMark.value = null
      // The old picture must not stand under the new name, even for a moment.
      drawing.data = undefined
    },
  )
  watch(
    () => inside.data,
    (answer) => answer === null && (openedId.value = null),
  )
  watch([opened, () => located.data], ([open, hosts = []]) => {
    const held = hosts.filter(({ mark }) => mark === open?.id).slice(0, MOST_INCLUDED)
    const isShown = (wish: { host: string }): boolean =>
      open?.hosts.some((member) => member.host === wish.host) ?? true
    if (!held.every(isShown)) including.value = held.map((it) => it.host)
  })

  function select(shape: Shape | undefined): void {
    host.value = shape?.host ?? null
    selectedMark.value = shape && shape.host === undefined ? shape.id : null
  }

  return { drawing, scene, selected, reach: computed(() => reach.data), openedId, opened, select }
}
