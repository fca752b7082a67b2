<script setup lang="ts">
import { EyeOff, X } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import { useQuery } from '../../../api/index.ts'
import { ContactLine, HostName, QueryState, UiButton, UiCard } from '../../../components/index.ts'
import { counted, formatNumber } from '../../../format.ts'
import { useNavigation, useProject, useSelection } from '../../../stores/index.ts'
import HostAddresses from './HostAddresses.vue'
import HostFields from './HostFields.vue'
import { leaveOut } from './leave-out.ts'

const { host } = defineProps<{ host: string }>()

const navigation = useNavigation()
const project = useProject()
const selection = useSelection()
const detail = useQuery('network.host', () => ({ host }), ['network'])
const body = useTemplateRef('body')

defineExpose({ focus: () => body.value?.querySelector('input')?.focus() })
</script>

<template>
  <UiCard flush aria-label="Host details">
    <template #title
      ><p class="truncate" :title="host">{{ detail.data?.name || host }}</p></template
    >
    <template #actions>
      <UiButton
        v-if="detail.data"
        size="small"
        variant="ghost"
        :icon="EyeOff"
        :disabled="project.readOnly"
        @click="leaveOut([host])"
      >
        Leave out
      </UiButton>
      <UiButton
        size="small"
        variant="ghost"
        :icon="X"
        label="Close the details"
        @click="selection.host = null"
      />
    </template>
    <div ref="body" class="sections">
      <p v-if="detail.error" class="muted" role="status">{{ detail.error }}</p>
      <QueryState v-else v-slot="{ data }" :query="detail">
        <HostFields :key="data.host" :host="data" />
        <section v-if="data.services.length > 0">
          <h3>
            Serves <span v-if="data.role" class="muted">Likely role: {{ data.role }}</span>
          </h3>
          <ul>
            <li
              v-for="{ protocol, port, name, clients } in data.services"
              :key="`${protocol}${port}`"
              class="row"
            >
              <span class="grow truncate"
                >{{ name }}
                <span :class="{ 'small muted': name }">{{ port }}/{{ protocol }}</span></span
              >
              <button
                type="button"
                class="link small numeric"
                @click="
                  navigation.showTraffic({
                    host,
                    end: 'server',
                    service: protocol === 'tcp or udp' ? `${port}` : `${port}/${protocol}`,
                  })
                "
              >
                {{ counted(clients, 'client') }}
              </button>
            </li>
          </ul>
        </section>
        <HostAddresses :host="data" />
        <section>
          <h3>
            Linked to {{ counted(data.links, 'host') }}
            <span v-if="data.links > data.peers.length" class="muted"
              >The {{ formatNumber(data.peers.length) }} best connected</span
            >
          </h3>
          <ul>
            <li v-for="peer in data.peers" :key="peer.host">
              <button type="button" class="row peer" @click="selection.host = peer.host">
                <HostName class="grow" :host="peer" />
                <span class="small muted numeric">{{ counted(peer.links, 'link') }}</span>
              </button>
              <ContactLine :contact="peer.contact" />
            </li>
          </ul>
          <UiButton size="small" class="all" @click="navigation.showTraffic({ host })"
            >Show its traffic</UiButton
          >
        </section>
      </QueryState>
    </div>
  </UiCard>
</template>

<style scoped>
.sections {
  overflow: auto;
}
.sections > * {
  margin: var(--space-3) var(--space-4);
}
.sections > section {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
.sections :deep(h3) {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-bottom: var(--space-1);
  font-size: var(--text-sm);
}
h3 span {
  font-weight: 400;
}
li,
.peer {
  width: 100%;
  min-height: 24px;
}
.all {
  margin-top: var(--space-2);
}
.peer:hover {
  color: var(--accent-text);
}
</style>
