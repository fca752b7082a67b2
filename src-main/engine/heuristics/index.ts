import { bet } from './bet.ts'
import { deg } from './deg.ts'
import { grd } from './grd.ts'
import { ivb } from './ivb.ts'
import type { HeuristicMethod } from './selection.ts'

export type Heuristic = 'deg' | 'bet' | 'grd' | 'ivb'

export const HEURISTICS: Record<Heuristic, HeuristicMethod> = { deg, bet, grd, ivb }
