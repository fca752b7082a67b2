<template>
  <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
    <rect width="32" height="32" rx="8" />
    <path d="M7 9l9 7-9 7M25 9l-9 7 9 7M7 16h18" />
    <circle cx="16" cy="16" r="4.5" />
  </svg>
</template>

<style scoped>
.logo {
  flex: none;
}
rect {
  fill: var(--accent);
}
path {
  fill: none;
  stroke: var(--on-accent);
  stroke-linecap: round;
  stroke-width: 1.75;
  opacity: 0.7;
}
circle {
  fill: var(--on-accent);
  stroke: var(--accent);
  stroke-width: 1.5;
}
</style>
