<script setup lang="ts">
import AddressPlanCard from './AddressPlanCard.vue'
import ReadinessCard from './ReadinessCard.vue'
import StudyGrid from './StudyGrid.vue'
import SubnetCard from './SubnetCard.vue'
</script>

<template>
  <StudyGrid>
    <ReadinessCard class="wide" />
    <SubnetCard />
    <AddressPlanCard />
  </StudyGrid>
</template>
