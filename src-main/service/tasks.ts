import { mapTasks } from './map/tasks.ts'
import { placementsTasks } from './placements/tasks.ts'
import { sourcesTasks } from './sources/tasks.ts'
import { studiesTasks } from './studies/tasks.ts'
import { watchTasks } from './watch/tasks.ts'

/** Everything a worker thread can run. A task's module is loaded when it is first needed. */
export const TASKS = {
  ...sourcesTasks,
  ...placementsTasks,
  ...watchTasks,
  ...mapTasks,
  ...studiesTasks,
}
