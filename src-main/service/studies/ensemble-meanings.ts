// One sentence for each of the paper's figures 3 to 5, drawn from an ensemble's own numbers.
import type { EnsembleView } from '../api/studies.ts'
import { counted } from '../../engine/wording.ts'
import { percent } from './percent.ts'

type Figures = Pick<EnsembleView, 'hosts' | 'assortativity' | 'budgets'>
type Row = Figures['budgets'][number]

/** Differences in assortativity, and in cluster size, that are too small to act on. */
const SLIGHT = { assortativity: 0.01, ratio: 1.1 }
/** Returns have diminished once this share of the whole fall in cluster size is had. */
const MOST_OF_THE_GAIN = 0.8

function explainAssortativity({ assortativity }: Figures): string {
  if (!assortativity)
    return 'All hosts have as many links as each other, so assortativity is undefined.'
  const { real, random } = assortativity
  if (real < random.least - SLIGHT.assortativity) {
    return 'Your quiet hosts lean on hubs more than in any of the random networks, which favours chokepoints.'
  }
  if (real > random.most + SLIGHT.assortativity) {
    return 'Your hosts keep to their own kind more than in any of the random networks, so those are only a rough guide to yours.'
  }
  return 'Your hosts lean on hubs about as much as in the random networks, so in this respect those stand in well for yours.'
}

function explainSpread({ budget, largestCluster: { real, random } }: Row): string {
  const [least, most] = [counted(random.least), counted(random.most)]
  const range = least === most ? least : `${least} to ${most}`
  const facts = `With ${counted(budget, 'chokepoint')} your largest cluster is ${counted(real, 'host')}, against ${range} at random`
  if (real * SLIGHT.ratio < random.least)
    return `${facts}: your network's layout helps containment.`
  if (real > random.most * SLIGHT.ratio)
    return `${facts}: your network's layout hinders containment.`
  return `${facts}: the result does not hang on exactly who talks to whom.`
}

function explainReturns({ hosts, budgets }: Figures): string {
  const meanOf = (row: Row): number => row.largestCluster.random.mean
  const [first, last] = [budgets[0], budgets[budgets.length - 1]]
  const enough = meanOf(first) - MOST_OF_THE_GAIN * (meanOf(first) - meanOf(last))
  const knee = budgets.find((row) => meanOf(row) <= enough) ?? last
  const facts = `In networks like yours ${counted(knee.budget, 'chokepoint')} would hold an intruder to ${percent(meanOf(knee) / hosts)} of hosts`
  if (knee === last) return `${facts}.`
  return `${facts}, and ${counted(last.budget)} to ${percent(meanOf(last) / hosts)}.`
}

function explainCrossings({ budget, traversal: { real } }: Row): string {
  const challenged = real.crossing.slice(1).reduce((sum, share) => sum + share, 0)
  const twice = real.crossing.slice(2).reduce((sum, share) => sum + share, 0)
  return `With ${counted(budget, 'chokepoint')}, an intruder must cross at least one between ${percent(challenged)} of your host pairs, and two or more between ${percent(twice)}.`
}

function explainUnchallenged(first: Row, last: Row): string {
  const at = ({ budget, traversal }: Row): string =>
    `${percent(traversal.real.crossing[0] ?? 0)} at a budget of ${counted(budget)}`
  const shares = first === last ? at(first) : `${at(first)} and ${at(last)}`
  return `Pairs with no chokepoint between them are attacks that go unchallenged: in your network, ${shares}.`
}

export function explainEnsemble(figures: Figures): EnsembleView['meanings'] {
  const { budgets } = figures
  const middle = budgets[(budgets.length - 1) >> 1]
  return {
    '3': explainAssortativity(figures),
    '4a': explainSpread(middle),
    '4b': explainReturns(figures),
    '5a': explainCrossings(middle),
    '5b': explainUnchallenged(budgets[0], budgets[budgets.length - 1]),
  }
}
