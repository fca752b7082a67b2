import '@fontsource-variable/inter/wght.css'
import './styles/tokens.css'
import './styles/base.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { showFailure } from './api/index.ts'
import App from './App.vue'

const app = createApp(App).use(createPinia())
app.config.errorHandler = showFailure
app.mount('#app')
