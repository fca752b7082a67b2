<script setup lang="ts">
// The idea in one picture: an intruder stays in the cluster that it landed in.
const CHOKEPOINTS = [
  { x: 165, y: 112 },
  { x: 280, y: 104 },
]
const CLUSTERS = [
  { x: 62, y: 62, hosts: 9, behind: [0], intruded: true },
  { x: 74, y: 172, hosts: 6, behind: [0] },
  { x: 220, y: 30, hosts: 4, behind: [0, 1] },
  { x: 226, y: 184, hosts: 7, behind: [0, 1] },
  { x: 374, y: 52, hosts: 8, behind: [1] },
  { x: 372, y: 160, hosts: 10, behind: [1] },
]
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
const SPACING = 10

const clusters = CLUSTERS.map((cluster) => ({
  ...cluster,
  radius: SPACING * Math.sqrt(cluster.hosts) + 9,
  dots: Array.from({ length: cluster.hosts }, (_, index) => {
    const distance = SPACING * Math.sqrt(index + 0.4)
    const angle = index * GOLDEN_ANGLE
    return {
      cx: cluster.x + distance * Math.cos(angle),
      cy: cluster.y + distance * Math.sin(angle),
    }
  }),
}))
</script>

<template>
  <figure>
    <svg viewBox="0 0 440 224" aria-hidden="true">
      <line
        :x1="CHOKEPOINTS[0].x"
        :y1="CHOKEPOINTS[0].y"
        :x2="CHOKEPOINTS[1].x"
        :y2="CHOKEPOINTS[1].y"
      />
      <g
        v-for="{ x, y, radius, dots, behind, intruded } in clusters"
        :key="x"
        :class="{ intruded }"
      >
        <line
          v-for="at in behind"
          :key="at"
          :x1="x"
          :y1="y"
          :x2="CHOKEPOINTS[at].x"
          :y2="CHOKEPOINTS[at].y"
        />
        <circle class="cluster" :cx="x" :cy="y" :r="radius" />
        <circle v-for="(dot, index) in dots" :key="index" class="host" v-bind="dot" r="3.5" />
      </g>
      <g v-for="{ x, y } in CHOKEPOINTS" :key="x" :transform="`translate(${x} ${y})`">
        <rect x="-15" y="-15" width="30" height="30" rx="9" />
        <path d="M0-7.5l6.5 2.5v4.5c0 4-3 6.5-6.5 8-3.5-1.5-6.5-4-6.5-8v-4.5z" />
      </g>
    </svg>
    <figcaption class="small muted">
      Two hardened hosts keep an intruder to the cluster it landed in.
    </figcaption>
  </figure>
</template>

<style scoped>
figcaption {
  text-align: center;
}
line {
  stroke: var(--border-strong);
  stroke-width: 1.5;
}
.cluster {
  fill: var(--surface);
  stroke: var(--border-strong);
}
.host {
  fill: var(--series-grey);
}
.intruded line {
  stroke: var(--series-vermilion);
  stroke-dasharray: 4 4;
}
.intruded .cluster {
  fill: var(--bad-soft);
  stroke: var(--series-vermilion);
}
.intruded .host {
  fill: var(--series-vermilion);
}
rect {
  fill: var(--accent);
}
path {
  fill: none;
  stroke: var(--on-accent);
  stroke-linejoin: round;
  stroke-width: 1.6;
}
</style>
