/** Copper that the solver cannot take. The message says why, as a clause. */
export class OutOfRange extends Error {}
