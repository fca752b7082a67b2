// One sentence for each of the paper's figures 3 to 5, drawn from an ensemble's own numbers.
import type { EnsembleView } from './api.ts'
import { counted, percent } from '../../common/wording.ts'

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
  const sizeAt = (row: Row): number => row.largestCluster.real
  const [first, last] = [budgets[0], budgets[budgets.length - 1]]
  const enough = sizeAt(first) - MOST_OF_THE_GAIN * (sizeAt(first) - sizeAt(last))
  const knee = budgets.find((row) => sizeAt(row) <= enough) ?? last
  const { real, random } = knee.largestCluster
  const facts = `a budget of ${counted(knee.budget)} holds an intruder to ${percent(real / hosts)} of your hosts, and to ${percent(random.mean / hosts)} at random`
  return knee === last ? `At best, ${facts}.` : `Most of the gain comes once ${facts}.`
}

function explainCrossings({ budget, traversal: { real } }: Row): string {
  const challenged = real.crossing.slice(1).reduce((sum, share) => sum + share, 0)
  const twice = real.crossing.slice(2).reduce((sum, share) => sum + share, 0)
  return `With ${counted(budget, 'chokepoint')}, ${percent(challenged)} of your host pairs are at least one apart, and ${percent(twice)} at least two: each is a chance to stop or spot an intruder.`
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
