<template>
  <div class="study-grid"><slot /></div>
</template>

<style scoped>
/* Two cards abreast. A child marked `wide` takes the whole row. */
.study-grid {
  display: grid;
  flex: none;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-4);
}
.study-grid > :deep(.wide) {
  grid-column: 1 / -1;
}
</style>
