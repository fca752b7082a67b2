/** What a kind of source cannot prove, in the words of its receipt. */
export const CAVEATS = {
  oneWay:
    'Each record covers one direction, so a missing reply proves nothing: no flow from here counts as unanswered.',
  sampled:
    'This source samples its traffic. Rare conversations may be missing, so the network may have more links than it shows, and counts are too low.',
  noReplies: 'This source does not record replies, so no flow from here counts as unanswered.',
  onlyLogged:
    'A firewall logs only the traffic that crosses it and matches a logging rule. Links inside a segment are missing.',
  translated:
    'Addresses are those before translation, so a host behind inbound NAT appears under its public address.',
  noProtocol: 'Some records name no protocol. They are taken to be TCP, UDP or SCTP.',
  noZone: 'Its times name no zone, and are read as UTC.',
  noYear:
    'Its dates have no year. They are put in the twelve months before the file was last written.',
} as const
