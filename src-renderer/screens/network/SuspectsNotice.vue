<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { useQuery } from '../../api/index.ts'
import { HostName, UiBadge, UiButton, UiDialog, UiNotice } from '../../components/index.ts'
import { counted } from '../../format.ts'
import { useProject } from '../../stores/index.ts'
import { addToScope } from './scope/change-scope.ts'

const KINDS = { scanner: 'Likely scanner', monitor: 'Likely monitor', nat: 'Likely NAT gateway' }

const project = useProject()
const query = useQuery('network.suspects', {}, ['network'])
const suspects = computed(() => query.data ?? [])
const reviewing = ref(false)
watch(suspects, ({ length }) => (reviewing.value &&= length > 0))
</script>

<template>
  <UiNotice v-if="suspects.length > 0">
    {{ counted(suspects.length, 'host looks', 'hosts look') }} like a scanner, a monitor or a NAT
    gateway, whose links may not be paths for an intruder.
    <template #actions>
      <UiButton size="small" @click="reviewing = true">Review…</UiButton>
    </template>
  </UiNotice>

  <UiDialog
    v-model:open="reviewing"
    title="Do these hosts belong in the network?"
    description="Keep a host if an intruder who took it could follow its links: it may well become a chokepoint. Leave it out if its links are only probes, or stand for other hosts. Scope can reverse either."
    :width="680"
  >
    <ul>
      <li v-for="suspect in suspects" :key="suspect.host" class="row">
        <div class="grow">
          <p class="row">
            <HostName :host="suspect" />
            <UiBadge tone="warn">{{ KINDS[suspect.kind] }}</UiBadge>
          </p>
          <p class="small muted evidence">
            {{ suspect.evidence }} It has {{ counted(suspect.links, 'link') }}.
          </p>
        </div>
        <UiButton :disabled="project.readOnly" @click="addToScope('keptSuspects', [suspect.host])"
          >Keep</UiButton
        >
        <UiButton :disabled="project.readOnly" @click="addToScope('excludedHosts', [suspect.host])"
          >Leave out</UiButton
        >
      </li>
    </ul>
  </UiDialog>
</template>

<style scoped>
li {
  padding: var(--space-3) 0;
  border-top: 1px solid var(--border);
}
li:last-child {
  padding-bottom: 0;
}
.evidence {
  margin: 2px var(--space-4) 0 0;
}
</style>
