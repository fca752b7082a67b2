import { InvalidArgumentError } from 'commander'

type Columns<Role extends string> = Partial<Record<Role, string>>

/** Parses a repeatable ROLE=NAME. An empty name switches the role off. */
export function columnOf<Role extends string>(
  roles: readonly Role[],
  noun: string,
): (text: string, earlier?: Columns<Role>) => Columns<Role> {
  return (text, earlier = {}) => {
    const [, wanted, name] = /^([^=]+)=(.*)$/.exec(text) ?? []
    const spelling = wanted?.replace(/[-_]/g, '').toLowerCase()
    const role = roles.find((known) => known.toLowerCase() === spelling)
    if (role) return { ...earlier, [role]: name }
    throw new InvalidArgumentError(
      `Give ${noun}=NAME, where ${noun} is one of ${roles.join(', ')}.`,
    )
  }
}
